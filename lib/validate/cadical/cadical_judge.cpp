#include "validate/cadical/cadical_judge.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "circuit/signal.hpp"
#include "circuit/simulation.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "validate/cadical/miter.hpp"
#include "validate/cadical/search.hpp"
#include "validate/cadical/sweeping.hpp"
#include "validate/cadical/window_checker.hpp"
#include "validate/judge.hpp"
#include "validate/pins.hpp"
#include "validate/structure.hpp"

namespace qwitness {
namespace {

/// Words a counterexample: the play of the opponent, under which the miter has these values. `miter.played`
/// has the signal of each variable in that play. A relation (see `as_relation`) is lost on an input that has
/// a solution which the circuit misses, and `miter.solution` has that solution.
Rejection describe_loss(const Formula& formula, const PinReading& pins, const Miter& miter,
                        const Evaluation& values) {
  VarMap<std::uint8_t> has_function(formula.prefix.size());
  for (const PinReading::Output& output : pins.outputs) has_function[output.var] = 1;
  Breach breach{Rule::Winning};
  std::string play;
  std::string response;
  std::string unset;
  std::string solution;
  for (const Var var : formula.prefix.variables()) {
    const auto move_in = [&](const VarMap<Signal>& signals) {
      return " " + formula.names.name(Lit(var, !values.is_true(signals[var])));
    };
    const bool is_winners = formula.prefix.player(var) == pins.winner;
    (!is_winners ? play : has_function[var] != 0 ? response : unset) += move_in(miter.played);
    if (is_winners && formula.is_relation) solution += move_in(miter.solution);
    if (!is_winners)
      breach.play.push_back(formula.names.signed_number(Lit(var, !values.is_true(miter.played[var]))));
  }
  if (!unset.empty()) unset = ", if the variables without a function are" + unset;
  const auto listed = [](const std::string& moves) { return moves.empty() ? " (no moves)" : moves; };
  if (formula.is_relation) {
    return Rejection(breach, "the input{} has the solution{}, but the circuit gives{}, which is none{}",
                     listed(play), solution, listed(response), unset);
  }
  return Rejection(breach, "the {} circuit loses against the {} play{}{}", strategy_name(pins.winner),
                   adjective(opponent_of(pins.winner)), listed(play), unset);
}

}  // namespace

CircuitVerdict CadicalJudge::by_windows(const Judge& judge, const LemmaSource& proof, unsigned threads) {
  WindowChecker checker(judge.cnf(), threads);
  return judge.once_refuted(checker, proof);
}

CircuitVerdict CadicalJudge::by_search(const Judge& judge) {
  Miter miter(judge.formula_, LegalStrategy(judge.formula_, judge.netlist_, judge.pins_));
  merge_equivalent_nodes(miter);
  const std::optional<std::vector<bool>> inputs = find_counterexample(miter);
  if (!inputs) return judge.verdict();
  throw describe_loss(judge.formula_, judge.pins_, miter, Evaluation(miter.aig, *inputs));
}

}  // namespace qwitness
