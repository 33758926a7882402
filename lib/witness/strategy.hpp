#pragma once

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// A function for each of the winner's variables, as signals of one AIG.
///
/// The AIG has an input for each variable of `goal_clauses`, which stands for the variable's value in a play.
/// Gates read only the inputs of the opponent's variables. The other inputs are there for lemmas to speak of.
/// The AIG may hold helper gates, which no function reads but lemmas do.
struct Strategy {
  /// Every function is false at first. The formula must outlive the strategy.
  Strategy(const Formula& formula, Player winner);

  const Formula* formula;
  Player winner;
  Aig aig;
  /// For each variable of the prefix: its function if it is the winner's, and else its input. Extraction may
  /// append signals for the further variables of a proof.
  VarMap<Signal> signals;
  /// Where each function matters, if that was asked for.
  VarMap<Signal> care_sets;

  bool has_function(Var var) const {
    return formula->prefix.contains(var) && formula->prefix.player(var) == winner;
  }
  Signal signal(Lit literal) const { return signals[literal.var()] ^ literal.negative(); }
};

}  // namespace qwitness
