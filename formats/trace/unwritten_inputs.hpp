#pragma once

#include <cstddef>
#include <string>

#include "proof/dag/proof.hpp"

namespace qwitness {

/// Supplies the input clauses that a trace of miniQU cites by their places in the formula's file.
///
/// miniQU cites a clause as it has loaded it: without the literals that earlier unit clauses falsify, and
/// reduced. Here each becomes an axiom and, if it was shortened, a chain with those units. The checker judges
/// these steps like any others, so nothing here is trusted.
///
/// The first `count` steps of the graph stand for the clauses, and the literals begin with the step after
/// them.
Proof with_unwritten_inputs(Proof proof, std::size_t count, const std::string& trace_name);

}  // namespace qwitness
