#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// A Skolem or Herbrand function for each variable of the *winner*, the player who is claimed to win, as
/// signals of one AIG.
///
/// The AIG has an input for each variable of `goal_clauses`, the CNF which says that the opponent wins. The
/// input stands for the variable's value in a play, and `input_of` gives it. Gates read only the inputs of
/// the opponent's variables. The other inputs are there for the *lemmas* to speak of: the clauses of the RUP
/// proof that the strategy wins. The AIG may hold helper gates, which no function reads but lemmas do.
struct Strategy {
  /// Every function is false at first. The formula must outlive the strategy.
  Strategy(const Formula& formula, Player winner);

  const Formula* formula;
  Player winner;
  Aig aig;
  /// For each variable of the prefix: its function if it is the winner's, and else its input. Extraction may
  /// append signals for the further variables of a proof.
  VarMap<Signal> signals;
  /// For each variable of the winner, a signal that is true in the plays where its value matters. Empty
  /// unless care sets were asked for.
  VarMap<Signal> care_sets;

  bool has_function(Var var) const {
    return formula->prefix.contains(var) && formula->prefix.player(var) == winner;
  }
  Signal signal(Lit literal) const { return signals[literal.var()] ^ literal.negative(); }

  /// In the order of the prefix.
  std::vector<Var> winner_variables() const;
  /// The functions of those variables.
  std::vector<Signal> functions() const;
};

/// Less is better, and gates count before depth.
struct CircuitSize {
  std::size_t gates = 0;
  /// The logic depth of the deepest output.
  std::uint32_t depth = 0;

  auto operator<=>(const CircuitSize&) const = default;  // NOLINT(*-nullptr): a false alarm
};

/// Of the gates that the functions read.
CircuitSize size_of(const Strategy& strategy);

/// A copy that has only those gates.
Strategy without_helper_gates(const Strategy& strategy);

}  // namespace qwitness
