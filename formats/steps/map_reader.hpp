#pragma once

#include "core/formula.hpp"
#include "formats/io/input.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Reads the reconstruction stack that `write_map` wrote. It checks that the map was made for this formula,
/// and that its steps name variables and clauses that exist. Whether the steps hold shows only when a witness
/// is lifted.
Map read_map(Input& input, const Formula& formula);

}  // namespace qwitness
