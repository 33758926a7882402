#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "core/formula.hpp"

namespace qwitness {

/// The 23 static features of Peitl 2019, 8.1, by name; for a CNF only the first 9, which concern the prefix.
/// An `xor` or `ite` counts as a gate, but neither as AND nor as OR. A ratio with a zero divisor is 0.
std::vector<std::pair<std::string_view, double>> static_features(const Formula& formula);

}  // namespace qwitness
