#pragma once

#include "core/formula.hpp"
#include "preprocess/lift/clause_lifter.hpp"
#include "preprocess/lift/witness_draft.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

// *Lifting* (lift.hpp) turns a witness for a preprocessed formula into one for the original formula. A
// witness is the winner's functions with a RUP refutation of three kinds of clauses: the *goal clauses*,
// which say that the opponent wins (core/formula.hpp); the Tseitin clauses of the functions' gates; and the
// *links* (-v, f) and (v, -f) between each variable v of the winner and its function f.
//
// A `ClauseLifter` makes one *pass* over the steps of preprocessing. During it, each variable stands for a
// *signal*, which is a literal of the circuit being built, and the *lemma* of a clause is that clause with
// each variable replaced by its signal. A Herbrand pass goes forward, and so starts at the original formula.
// A Skolem pass goes backward, and so ends there. At that point the signal of a variable of the winner is its
// function, and the signal of a variable of the opponent is the variable itself.
//
// This file joins the pass, at that point, to the goal clauses, which are over variables. The links carry
// values between a variable and its signal. A gate variable of a formula in circuit form has no links, so two
// lemmas are proved that serve as its links.

/// At the start of a Herbrand pass: derives the lemmas of the formula's clauses from the goal clauses, which
/// for a universal winner are the matrix itself. The signals of the formula's gate variables must be *open*,
/// that is, not yet defined. Each is defined here as its gate over the signals of the gate's inputs.
void prove_matrix(const Formula& formula, ClauseLifter& lifter, WitnessDraft& draft);

/// At the end of a Skolem pass: each clause of the formula has its lemma, whereas the goal clauses say that
/// the matrix is false. Derives the empty clause from that.
Hint refute_goal(const Formula& formula, ClauseLifter& lifter, WitnessDraft& draft);

}  // namespace qwitness
