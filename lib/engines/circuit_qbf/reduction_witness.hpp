#pragma once

#include "core/prefix.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// Extracts the winner's decision lists from a proof whose conclusion is the empty clause, and turns the
/// proof into a RUP proof that they win. Both have only what that conclusion rests on.
///
/// Each variable of the winner is replaced by its function, and each wide gate by a tree of AND gates. The
/// lemmas stay as they are. Where one cites an assignment of a reduction, it gets the lemmas of the decision
/// list instead, which show that the function has that value.
Witness extract_witness(const CircuitQbf& qbf, Player winner, ReductionProof proof);

}  // namespace qwitness
