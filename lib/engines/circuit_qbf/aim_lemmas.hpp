#pragma once

#include <cstdint>
#include <unordered_map>

#include "circuit/signal.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/argument.hpp"
#include "engines/circuit_qbf/board.hpp"

namespace qwitness {

/// Joins an argument to the goal clauses: where they hold, the loser's aim is true, and so is each conjunct
/// of it.
class AimLemmas {
 public:
  AimLemmas(Board& board, Player winner, Argument& argument);

  /// The unit lemma of the aim, or of one of its `conjuncts`.
  Hint operator[](Signal conjunct) const;

 private:
  std::unordered_map<std::uint32_t, Hint> units_;
};

}  // namespace qwitness
