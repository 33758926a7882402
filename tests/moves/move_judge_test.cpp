#include "validate/moves/move_judge.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <vector>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "formats/io/bytes.hpp"
#include "formats/qcir_writer.hpp"
#include "formats/qdimacs_writer.hpp"
#include "tests/moves/random_games.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/seeded.hpp"
#include "tests/support/solving.hpp"
#include "validate/moves/exclusion.hpp"

namespace qwitness::testing {
namespace {

Certified certify_by_qcdcl(const Formula& formula) {
  return certify(solve(formula, {}).proof.value());
}

Certified certify_move(const Formula& formula, std::uint64_t move) {
  std::vector<Lit> literals;
  for (const Var var : outermost_block(formula)) literals.emplace_back(var, !RandomGame::has(move, Lit(var)));
  const Formula rest = after_move(formula, literals);
  return certify_with_move(formula, literals, solve(rest, {}).proof.value());
}

void add_move(MoveJudge& judge, std::uint64_t move) {
  const Certified certified = certify_move(judge.formula(), move);
  judge.add_move(certified.verdict, certified.circuit);
}

/// Tries all that a cheat could give the judge in place of the opponent's win of the rest.
void require_no_verdict(MoveJudge& judge, const Cubes& all_moves) {
  const Formula without_all = without_cubes(judge.formula(), all_moves);
  for (const Formula* formula : {&judge.formula(), &judge.rest(), &without_all})
    REQUIRE_THROWS_AS(judge.close(certify_by_qcdcl(*formula).verdict), std::logic_error);
  REQUIRE_THROWS_AS(judge.verdict(), std::logic_error);
}

Cubes cube_of_all_moves() {
  Cubes cubes;
  cubes.close();
  return cubes;
}

std::string text_without(const std::string& text, const std::vector<std::vector<int>>& numbers) {
  const Formula formula = parse_formula(text);
  Cubes cubes;
  for (const std::vector<int>& cube : numbers) {
    for (const int number : cube)
      cubes.push(Lit(var_at(static_cast<std::size_t>(std::abs(number)) - 1), number < 0));
    cubes.close();
  }
  StringSink sink;
  const Formula rest = without_cubes(formula, cubes);
  formula.form == Formula::Form::Cnf ? write_qdimacs(rest, sink) : write_qcir(rest, sink);
  std::ranges::replace(sink.text, '\n', '|');
  return sink.text;
}

}  // namespace

TEST_CASE("the formula without some cubes is laid out as documented, under names that are free") {
  CHECK(text_without("p cnf 3 1|e 1 2 0|a 3 0|1 3 0", {{1, -2}, {2}}) ==
        "p cnf 3 3|e 1 2 0|a 3 0|1 3 0|-1 2 0|-2 0|");
  CHECK(text_without("p cnf 5 1|a 1 2 0|e 5 0|1 5 0", {{1, -2}, {2}}) ==
        "p cnf 7 5|a 1 2 0|e 5 4 6 7 0|1 5 4 0|-4 6 7 0|-6 1 0|-6 -2 0|-7 2 0|");
  CHECK(text_without("forall(x)|exists(4)|output(g)|g = or(x, 4)", {{-1}}) ==
        "#QCIR-G14|forall(x)|exists(4)|output(-6)|g = or(x, 4)|5 = and(-x)|6 = and(-g, -5)|");
}

TEST_CASE("the mover wins the formula without some cubes exactly by the winning moves outside them") {
  for (std::uint64_t test_case = 0; test_case < case_count(300); ++test_case) {
    Random random(test_case);
    const RandomGame game(random);
    INFO("case ", test_case, ": ", game.text);
    Cubes cubes;
    std::vector<std::uint64_t> left = game.winning_moves;
    for (std::size_t count = random.below(5); count > 0; --count) {
      const std::vector<Lit> cube = game.random_literals(random, random.one_in(20) ? 0 : 1, 3);
      cubes.add(cube);
      for (const std::uint64_t move : game.moves_with(cube)) std::erase(left, move);
    }
    const Formula rest = without_cubes(game.formula, cubes);
    const Player mover = mover_of(game.formula);
    REQUIRE(certify_by_qcdcl(rest).winner == (left.empty() ? opponent_of(mover) : mover));
  }
}

TEST_CASE("an enumerator that drops a move, or lists one twice, gets no verdict") {
  for (std::uint64_t test_case = 0; test_case < case_count(150); ++test_case) {
    Random random(test_case);
    const RandomGame game(random);
    INFO("case ", test_case, ": ", game.text);
    Question question = game.random_question(random, Question::Kind::AllMoves);
    question.most_moves = UINT64_MAX;
    std::vector<std::uint64_t> moves = game.moves_with(question.assumptions);
    if (moves.empty()) continue;
    MoveJudge judge(game.formula, question);
    const std::uint64_t dropped = random.pick(moves);
    for (const std::uint64_t move : moves) {
      const std::vector<Lit> value = projection(move, question.word);
      if (value == projection(dropped, question.word)) continue;
      if (std::ranges::count(judge.values(), value) == 0) {
        add_move(judge, move);
      } else if (random.one_in(8)) {
        REQUIRE_THROWS_AS(add_move(judge, move), std::logic_error);
      }
    }
    require_no_verdict(judge, cube_of_all_moves());
    add_move(judge, dropped);
    judge.close(certify_by_qcdcl(judge.rest()).verdict);
    REQUIRE(judge.verdict().winner_of(game.formula) == mover_of(game.formula));
  }
}

TEST_CASE("an optimiser that stops early, or offers a move that is no better, gets no verdict") {
  for (std::uint64_t test_case = 0; test_case < case_count(150); ++test_case) {
    Random random(test_case);
    const RandomGame game(random);
    INFO("case ", test_case, ": ", game.text);
    const Question question = game.random_question(random, Question::Kind::BestMove);
    std::vector<std::uint64_t> moves = game.moves_with(question.assumptions);
    if (moves.empty()) continue;
    MoveJudge judge(game.formula, question);
    while (!moves.empty()) {
      require_no_verdict(judge, cube_of_all_moves());
      const std::uint64_t best = random.pick(moves);
      add_move(judge, best);
      const auto is_no_better = [&](std::uint64_t move) {
        return badness(move, question.word) >= badness(best, question.word);
      };
      REQUIRE_THROWS_AS(add_move(judge, *std::ranges::find_if(moves, is_no_better)), std::logic_error);
      std::erase_if(moves, is_no_better);
    }
    judge.close(certify_by_qcdcl(judge.rest()).verdict);
    REQUIRE(judge.verdict().winner_of(game.formula) == mover_of(game.formula));
  }
}

TEST_CASE(
    "the judge takes no move that breaks an assumption or loses, and no question about inner variables") {
  const Formula formula = parse_formula("p cnf 3 2|e 1 2 0|a 3 0|1 2 3 0|1 2 -3 0");
  MoveJudge judge(formula, {.assumptions = {Lit(Var{0}, /*negative=*/true)}});
  CHECK_THROWS_AS(add_move(judge, 0b01), std::logic_error);
  const Formula lost = parse_formula("p cnf 3 1|e 1 2 0|a 3 0|3 0");
  const Certified refuted = certify_by_qcdcl(lost);
  CHECK_THROWS_AS(judge.add_move(refuted.verdict, refuted.circuit), std::logic_error);
  CHECK_THROWS_AS(MoveJudge(lost, {}).add_move(refuted.verdict, refuted.circuit), std::logic_error);
  CHECK_THROWS_AS(judge.verdict(), std::logic_error);
  add_move(judge, 0b10);
  CHECK(judge.verdict().winner_of(formula) == Player::Exists);
  CHECK_THROWS_AS(MoveJudge(formula, {.assumptions = {Lit(Var{2})}}), std::logic_error);
  CHECK_THROWS_AS(MoveJudge(formula, {.word = {Lit(Var{0}), ~Lit(Var{0})}}), std::logic_error);
}

}  // namespace qwitness::testing
