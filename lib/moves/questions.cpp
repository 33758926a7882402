#include "moves/questions.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "validate/moves/exclusion.hpp"
#include "validate/moves/move_judge.hpp"

namespace qwitness {
namespace {

void solve_rest(MoveOracle& oracle, MoveJudge& judge, const Submit& submit) {
  submit(oracle.solve_without(judge.excluded(), [&]() -> const Formula& { return judge.rest(); }));
}

}  // namespace

void list_moves(MoveOracle& oracle, MoveJudge& judge, const Submit& submit) {
  while (!judge.has_answer()) solve_rest(oracle, judge, submit);
}

void optimise_move(MoveOracle& oracle, MoveJudge& judge, const Submit& submit) {
  solve_rest(oracle, judge, submit);
  if (judge.has_answer()) return;
  const Question& question = judge.question();
  std::vector<Lit> cube = question.assumptions;
  VarMap<std::uint8_t> is_assumed(outermost_block(judge.formula()).size());
  for (const Lit assumption : cube) is_assumed[assumption.var()] = 1;
  for (std::size_t i = 0; i < question.word.size(); ++i) {
    if (is_assumed[question.word[i].var()] != 0) continue;
    cube.push_back(question.word[i]);
    if (judge.values().back()[i] == question.word[i]) continue;
    if (const std::optional<Candidate> better = oracle.find_move_within(cube)) {
      submit(*better);
    } else {
      cube.back() = ~cube.back();
    }
  }
  solve_rest(oracle, judge, submit);
}

}  // namespace qwitness
