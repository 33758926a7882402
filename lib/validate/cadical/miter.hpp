#pragma once

#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "validate/structure.hpp"

namespace qwitness {

/// Copies the gates that the outputs read into an AIG whose first inputs are the variables of the prefix.
std::vector<LegalStrategy::Output> copy_functions(const LegalStrategy& strategy, Aig& aig);

/// The formula and a strategy in one AIG, with the functions in place of the winner's variables. Structural
/// hashing merges the gates that the two have in common. *Premises* and *targets* are clauses over its
/// signals, and the strategy wins exactly if the premises imply every target.
///
///     winner                        premises             targets
///     existential                   none                 the matrix
///     existential, of a relation    F(X,Y')              the matrix
///     existential, of a DNF         the negated cubes    the empty clause
///     universal                     the matrix           the empty clause
///
/// The matrix of a circuit is one clause, its output. A *relation* F(X,Y) needs right functions only for the
/// X that have a solution Y' (see `as_relation`).
struct Miter {
  Miter(const Formula& formula, const LegalStrategy& strategy);

  /// Its inputs are the variables of the prefix, and for a relation a second set of them.
  Aig aig;
  /// For each variable of the prefix: its function if it has one, and else its input.
  VarMap<Signal> played;
  /// For a relation: the signal of each variable in F(X,Y').
  VarMap<Signal> solution;
  FlatLists<Signal> premises;
  FlatLists<Signal> targets;
};

}  // namespace qwitness
