#pragma once

#include <functional>

#include "verbatim/verbatim_formula.hpp"

// Delta debugging (Zeller and Hildebrandt 2002) for QBF, which Brummayer, Lonsing and Biere (2010) have
// brought to QDIMACS. Each pass applies one edit to ever smaller ranges of clauses, gates, variables, blocks
// or literals, and keeps the edits after which the fault remains. So a fault that needs k of n clauses takes
// about k log n tests.
//
// Shrinking can slip from one bug to another: drop enough literals, and any formula has an empty clause,
// which many solvers get wrong. So it never brings in a corner case that the formula lacks, and removes those
// that the fault does not need.

namespace qwitness {

/// Must say no to a formula that is not well formed. An edit of a circuit with inner quantifiers can leave a
/// variable unbound.
using FaultTest = std::function<bool(const VerbatimFormula&)>;

/// The formula must show the fault. The result is the last one that `shows_fault` has accepted, so a caller
/// that ends the work by an exception from there loses nothing.
VerbatimFormula shrink(VerbatimFormula formula, const FaultTest& shows_fault);

}  // namespace qwitness
