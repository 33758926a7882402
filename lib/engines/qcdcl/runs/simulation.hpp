#pragma once

#include <optional>

#include "engines/qcdcl/runs/binary_steps.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/script.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/system.hpp"

namespace qwitness {

/// The rules under which a run can follow the proof. Nothing unless it refutes a CNF in Q, QU or mLD-Q.
std::optional<RunRules> run_rules_for(const Game& game, const RulesUsed& used);

/// Turns a checked refutation into a whole run that refutes the formula (Böhm 2025, Theorem 9.6). Each of its
/// trails ends in a conflict. There are at most two for a resolution, and one for a reduction or a lone
/// axiom.
///
/// To *try* a clause is to make its merged literals reducible, and to decide its others false, the
/// existential ones first. That ends in one of three ways:
///
///   - In a conflict. The solver then learns a subset of the clause, and the trail joins the run.
///   - In a *blockade*: one of its existential literals is propagated from the others. That is about as good
///     as having the clause.
///   - Open. Then the premises must first reach one of those two ends, and the clause is tried again.
///
/// If a resolvent stays open even then, its pivot was not propagated. In mLD-Q one premise has no merged
/// literal left of the pivot. That premise has only a blockade, for which the pivot must be false. So
/// deciding the pivot last gives a conflict, and a clause that does propagate it. A reduction is tried by
/// going on from its conclusion to its premise.
///
/// The paper goes through every step, from the axioms on. This starts at the empty clause, and so skips the
/// steps that propagation finds by itself.
Script simulate_refutation(const Game& game, const BinarySteps& steps, StepId root, RunRules rules);

}  // namespace qwitness
