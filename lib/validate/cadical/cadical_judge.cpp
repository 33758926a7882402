#include "validate/cadical/cadical_judge.hpp"

#include <cstdint>
#include <string>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "sat/sat_solver.hpp"
#include "validate/cadical/window_checker.hpp"
#include "validate/judge.hpp"
#include "validate/structure.hpp"

namespace qwitness {

CircuitVerdict CadicalJudge::by_windows(const Judge& judge, const LemmaSource& proof, unsigned threads) {
  WindowChecker checker(judge.cnf(), threads);
  return judge.once_refuted(checker, proof);
}

CircuitVerdict CadicalJudge::by_search(const Judge& judge) {
  SatSolver solver;
  solver.add(judge.cnf());
  const SatSolver::Answer answer = solver.solve();
  if (answer == SatSolver::Answer::Unsatisfiable) return judge.verdict();
  if (answer == SatSolver::Answer::Unknown) throw Undecided("CaDiCaL gave up on the validation formula");

  const Formula& formula = judge.formula_;
  VarMap<std::uint8_t> has_function(formula.prefix.size());
  for (const LegalStrategy::Output& output : judge.outputs_) has_function[output.var] = 1;
  std::string play;
  std::string unset;
  for (const Var var : formula.prefix.variables()) {
    if (has_function[var] != 0) continue;
    std::string& moves = formula.prefix.player(var) == judge.winner_ ? unset : play;
    moves += " " + formula.names.name(Lit(var, !solver.is_true(Lit(var))));
  }
  throw Rejection("the {} circuit loses against the {} play{}{}{}", strategy_name(judge.winner_),
                  adjective(opponent_of(judge.winner_)), play.empty() ? " (no moves)" : play,
                  unset.empty() ? "" : ", if the variables without a function are", unset);
}

}  // namespace qwitness
