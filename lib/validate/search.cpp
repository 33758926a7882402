#include "validate/search.hpp"

#include <cstdint>
#include <string>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "validate/encoding.hpp"
#include "validate/sat_solver.hpp"
#include "validate/structure.hpp"

namespace qwitness {

void validate_by_search(const Formula& formula, const LegalStrategy& strategy, const Cnf& cnf) {
  SatSolver solver;
  solver.add(cnf.clauses);
  const SatSolver::Answer answer = solver.solve();
  if (answer == SatSolver::Answer::Unsatisfiable) return;
  if (answer == SatSolver::Answer::Unknown) throw Undecided("CaDiCaL gave up on the validation formula");

  VarMap<std::uint8_t> has_function(formula.prefix.size());
  for (const LegalStrategy::Output& output : strategy.outputs()) has_function[output.var] = 1;
  std::string play;
  std::string unset;
  for (const Var var : formula.prefix.variables()) {
    if (has_function[var] != 0) continue;
    std::string& moves = formula.prefix.player(var) == strategy.winner() ? unset : play;
    moves += " " + formula.names.name(Lit(var, !solver.is_true(Lit(var))));
  }
  throw Rejection("the {} circuit loses against the {} play{}{}{}", strategy_name(strategy.winner()),
                  adjective(opponent_of(strategy.winner())), play.empty() ? " (no moves)" : play,
                  unset.empty() ? "" : ", if the variables without a function are", unset);
}

}  // namespace qwitness
