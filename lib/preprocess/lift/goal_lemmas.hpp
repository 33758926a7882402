#pragma once

#include "core/formula.hpp"
#include "preprocess/lift/sketch.hpp"
#include "preprocess/lift/walk.hpp"

namespace qwitness {

// These join a walk to the goal clauses. Those speak of the variables of a play, and the walk of signals.

/// At the start of a Herbrand walk: gives each clause of the formula its lemma. The signals of gates must be
/// open, and become copies of the gates.
void prove_matrix(const Formula& formula, Walk& walk, Sketch& sketch);

/// At the end of a Skolem walk: all clauses of the formula hold, so the goal does not. Gives the empty lemma.
Premise refute_goal(const Formula& formula, Walk& walk, Sketch& sketch);

}  // namespace qwitness
