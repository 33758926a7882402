#pragma once

#include "formats/io/bytes.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// The map must have only the rules that the preprocessor uses. docs/formats.md has the format.
void write_map(const Map& map, ByteSink& sink);

}  // namespace qwitness
