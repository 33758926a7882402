#pragma once

#include <cstdint>
#include <unordered_map>

#include "circuit/signal.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// The start of every `ReductionProof`: from the goal clauses, which say in terms of the formula that the
/// opponent wins the play, it derives that the opponent's objective in the `CircuitQbf` is true.
///
/// This is where the definitions are justified. If the goal clauses hold the matrix, each defined variable is
/// proved to imply its gate. If they falsify a CNF, the defined variables belong to the winner and are their
/// gates, so the clauses of the definitions are proved true, and one of the others must be false.
class ObjectiveLemmas {
 public:
  ObjectiveLemmas(CircuitQbf& qbf, Player winner, Derivation& lemmas);

  /// The unit lemma of the opponent's objective, or of one of its `Conjuncts`.
  Hint operator[](Signal conjunct) const { return units_.at(index(conjunct)); }

 private:
  /// By the code of the signal.
  std::unordered_map<std::uint32_t, Hint> units_;
};

}  // namespace qwitness
