#pragma once

#include "core/formula.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// The map must have only the rules that the preprocessor uses. docs/formats.md has the format.
void write_map(const Map& map, ByteSink& sink);

/// Checks that the map was made for this formula, and that its steps name variables and clauses that are
/// there. Whether they hold shows only when a witness is lifted.
Map read_map(Input& input, const Formula& formula);

}  // namespace qwitness
