#pragma once

#include "core/formula.hpp"
#include "formats/io/input.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Checks that the map was made for this formula, and that its steps name variables and clauses that are
/// there. Whether they hold shows only when a witness is lifted.
Map read_map(Input& input, const Formula& formula);

}  // namespace qwitness
