#pragma once

#include <cstdint>

namespace qwitness {

/// How a `CegarSearch` generalises the win of a move.
enum class Refining : std::uint8_t {
  /// Clausal abstraction: the condition is the signals of earlier levels that the win has relied on.
  Abstract,
  /// Expansion: the condition is the cofactor, under the move, of the signals that make the move win.
  ExpandAll,
  /// Expansion at the last quantifier level, and abstraction at the others. Besides, when a move of the last
  /// level but one wins, the level before it gets a copy of the last level under that move.
  ExpandInnermost,
};

}  // namespace qwitness
