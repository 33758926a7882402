#pragma once

#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// Extracts the winner's decision lists from a proof whose conclusion is the empty clause, and turns the
/// proof into a RUP proof that they win. Both have only what that conclusion rests on. A *reduction* of the
/// proof refutes a condition by a move of the winner, and so is the entry "if the condition is true, play
/// that move" of a list.
///
/// Each variable of the winner is replaced by its function, and each gate of many operands by a tree of
/// binary AND gates. The lemmas stay as they are. Where a lemma cites an *assignment*, the value that a
/// reduction's move gives a variable, it gets the lemmas of the decision list instead, which show that the
/// function has that value.
///
/// A variable that no needed reduction sets may have any function. It gets its value in `preferred`, or else
/// false.
Witness extract_witness(const CircuitQbf& qbf, Player winner, ReductionProof proof, Literals preferred = {});

}  // namespace qwitness
