#pragma once

#include <optional>

#include "engines/qcdcl/runs/binary_steps.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/script.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/system.hpp"

namespace qwitness {

/// The QCDCL variant that can simulate the proof: ANY-ORD with NO-RED for Q-resolution, with ALL-PROP too for
/// QU-resolution, and with ANY-RED for mLD-Q-resolution (Böhm 2025, Cor. 9.14). Nothing unless the proof
/// refutes a CNF in one of these systems.
std::optional<RunRules> run_rules_for(const Game& game, const RulesUsed& used);

/// Turns a checked refutation into a run of QCDCL that refutes the formula (Böhm 2025, Theorem 9.6). The run
/// is given by the *cues* of each trail: its decisions, and the literals that it may reduce. Each trail ends
/// in a conflict. There are at most two for a resolution, and one for a reduction or a lone axiom.
///
/// To *try* a clause is to make its merged literals reducible, and to decide its others false, the
/// existential ones first. That gives the clause one of three labels, of which the first two are the paper's:
///
///   - *Subclause*: the trail ends in a conflict. The solver then learns a subclause, and the trail joins the
///     run.
///   - *Blockade* (Def. 9.3): one of the clause's existential literals is propagated from the others. That is
///     about as good as having the clause.
///   - *Open*: neither. Then the premises must first get one of those two labels, and the clause is tried
///     again.
///
/// If a resolvent stays open even then, its pivot was not propagated. In mLD-Q one premise has no merged
/// literal left of the pivot. That premise has only a blockade, for which the pivot must be false. So
/// deciding the pivot last gives a conflict, and a clause that does propagate it (Lemmas 9.8 and 9.9). A
/// reduction is tried by going on from its conclusion to its premise (Lemma 9.11).
///
/// The paper goes through every step, from the axioms on. This starts at the empty clause, and so skips the
/// steps that propagation finds by itself.
Script simulate_refutation(const Game& game, const BinarySteps& steps, StepId root, RunRules rules);

}  // namespace qwitness
