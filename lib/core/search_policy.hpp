#pragma once

#include <cstdint>

namespace qwitness {

/// Whether CaDiCaL may fill a gap in the evidence. That can be as hard as solving the formula, so with it no
/// polynomial bounds the time. Where it is forbidden, such evidence is Undecided.
enum class SearchPolicy : std::uint8_t { Allow, Forbid };

}  // namespace qwitness
