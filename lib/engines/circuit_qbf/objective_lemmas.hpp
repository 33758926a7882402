#pragma once

#include <cstdint>
#include <unordered_map>

#include "circuit/signal.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// The first lemmas of an engine's proof that a player wins (reduction_proof.hpp). That proof refutes the
/// *goal clauses*, which say over the formula's variables that the opponent wins the play (core/formula.hpp).
/// The engines reason about the circuit form instead, in which each variable with a definition is replaced by
/// its gate. So this derives, by RUP, that the opponent's *objective* there is true: the signal of the matrix
/// for the existential player, and its negation for the universal player.
///
/// This is where the definitions are justified. If the goal clauses contain the definitions' clauses, as they
/// do for a circuit or a universal winner, each defined variable is proved to imply its gate. If they say
/// that a CNF is false, the defined variables belong to the winner and are their gates, so the clauses of the
/// definitions are proved true, and one of the others must be false.
class ObjectiveLemmas {
 public:
  ObjectiveLemmas(CircuitQbf& qbf, Player winner, Derivation& lemmas);

  /// The unit lemma of the opponent's objective, or of a conjunct that is found by taking the objective's AND
  /// gates apart from the top down.
  Hint operator[](Signal conjunct) const { return units_.at(index(conjunct)); }

 private:
  /// By the code of the signal.
  std::unordered_map<std::uint32_t, Hint> units_;
};

}  // namespace qwitness
