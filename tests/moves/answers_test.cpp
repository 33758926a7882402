#include <doctest/doctest.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "certify/first_move.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "engines/portfolio/configurations.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/formula_reader.hpp"
#include "formats/io/input.hpp"
#include "formats/lrat_reader.hpp"
#include "pipeline/answer.hpp"
#include "pipeline/certification.hpp"
#include "pipeline/question_request.hpp"
#include "pipeline/request.hpp"
#include "tests/moves/random_games.hpp"
#include "tests/support/seeded.hpp"
#include "tests/support/silent_reporter.hpp"
#include "validate/certificate.hpp"
#include "validate/judge.hpp"
#include "validate/moves/exclusion.hpp"
#include "validate/moves/move_judge.hpp"

namespace qwitness::testing {
namespace {

constexpr std::array kinds_of_question{Question::Kind::Winner, Question::Kind::AllMoves,
                                       Question::Kind::BestMove};

LiteralList list_of(const std::vector<Lit>& literals) {
  return {"list", [literals](const Formula&) { return literals; }};
}

QuestionRequest request_for(const Question& question) {
  QuestionRequest request{.assume = list_of(question.assumptions)};
  std::vector<Lit> variables;
  for (const Lit literal : question.word) variables.emplace_back(literal.var());
  if (question.kind == Question::Kind::AllMoves) {
    request.all_moves = true;
    request.max_moves = question.most_moves;
    if (!variables.empty()) request.show = list_of(variables);
  } else if (!variables.empty()) {
    (question.word.front().negative() ? request.least : request.greatest) = list_of(variables);
  }
  return request;
}

/// Tiny formulas never outlast the incremental search by themselves, so this picks each way to an answer.
Request random_way_to_answer(Random& random) {
  constexpr std::array<std::optional<EngineKind>, 8> engines{EngineKind::Qcdcl, EngineKind::Qcdcl,
                                                             EngineKind::Abstraction, EngineKind::Expansion,
                                                             EngineKind::Definitions};
  Request request{.preprocess = random.one_in(2), .search = SearchPolicy::Forbid};
  request.solver.options.engine = random.pick(engines);
  if (random.one_in(3)) request.patience = 0;
  // The limit counts all queries for the incremental search, but only one for a start from scratch.
  if (!request.solver.options.engine && random.one_in(2))
    request.solver.options.conflict_limit = 2 + random.below(8);
  return request;
}

std::uint64_t bits_of(Literals move) {
  std::uint64_t bits = 0;
  for (const Lit literal : move) bits |= std::uint64_t{literal.negative() ? 0U : 1U} << index(literal.var());
  return bits;
}

void require_right_answer(const RandomGame& game, const Question& question, const Answer& answer) {
  const std::vector<std::uint64_t> moves = game.moves_with(question.assumptions);
  const Player mover = mover_of(game.formula);
  REQUIRE(answer.answer_to(game.formula) == (moves.empty() ? opponent_of(mover) : mover));
  if (question.kind == Question::Kind::AllMoves) {
    std::set<std::vector<Lit>> all;
    for (const std::uint64_t move : moves) all.insert(projection(move, question.word));
    const std::set<std::vector<Lit>> listed(answer.moves.begin(), answer.moves.end());
    REQUIRE(answer.moves.size() == std::min<std::uint64_t>(all.size(), question.most_moves));
    REQUIRE(listed.size() == answer.moves.size());
    REQUIRE(std::ranges::includes(all, listed));
    REQUIRE(answer.is_complete == (all.size() < question.most_moves));
  }
  if (moves.empty()) return;
  const std::uint64_t played = bits_of(first_move(game.formula.prefix, mover, answer.certified.circuit));
  REQUIRE(std::ranges::count(moves, played) == 1);
  for (std::size_t i = 0; i < moves.size() && question.kind == Question::Kind::BestMove; ++i)
    REQUIRE(badness(played, question.word) <= badness(moves[i], question.word));
}

/// The winner by the three files of a stem, as strategy-check finds it.
Player winner_by_files(const std::filesystem::path& folder, const std::string& stem,
                       const Formula& original) {
  Input formula_file =
      Input::open(folder / (stem + (original.form == Formula::Form::Cnf ? ".qdimacs" : ".qcir")));
  const Formula formula = read_formula(formula_file, {}).formula;
  Input circuit_file = Input::open(folder / (stem + ".aig"));
  Input proof_file = Input::open(folder / (stem + ".lrat"));
  const Netlist circuit = read_aiger(circuit_file, formula.prefix.size());
  const auto by_proof = [&](const Judge& judge) {
    return judge.by_lrat([&](LemmaSink& sink) { read_lrat(proof_file, judge.cnf(), sink); });
  };
  return ForeignCertificate(formula, circuit).validate(by_proof).winner_of(formula);
}

}  // namespace

TEST_CASE("all three questions agree with brute force, on CNFs and circuits, for either player") {
  std::array<std::uint64_t, 2> wins{};
  std::uint64_t undecided = 0;
  std::uint64_t mixed = 0;
  const std::uint64_t cases = case_count(900);
  for (std::uint64_t test_case = 0; test_case < cases; ++test_case) {
    Random random(test_case);
    const RandomGame game(random);
    INFO("case ", test_case, ": ", game.text);
    if (game.winning_moves.size() > 1) ++wins.at(static_cast<std::size_t>(mover_of(game.formula)));
    for (const Question::Kind kind : kinds_of_question) {
      const Question question = game.random_question(random, kind);
      Request request = random_way_to_answer(random);
      request.question = request_for(question);
      SilentReporter reporter;
      try {
        require_right_answer(game, question, Certification(reporter, request).run(game.formula, nullptr));
        if (kind == Question::Kind::Winner || question.word.empty()) continue;
        const auto incremental = std::get<std::uint64_t>(reporter.fields.at("queries/incremental"));
        if (incremental > 0 && incremental < std::get<std::uint64_t>(reporter.fields.at("queries/total")))
          ++mixed;
      } catch (const Undecided&) {
        ++undecided;
        REQUIRE(std::exchange(request.solver.options.conflict_limit, 0) > 0);
        require_right_answer(game, question, Certification(reporter, request).run(game.formula, nullptr));
      }
    }
  }
  if (from_environment("QWITNESS_CASES", 0) > 0)
    MESSAGE("several moves: ", wins[0], " existential, ", wins[1], " universal; mixed ", mixed,
            "; at a limit ", undecided);
  CHECK(std::ranges::min(wins) > cases / 10);
  CHECK(mixed > cases / 100);
}

TEST_CASE("each formula, circuit and proof that is kept validates from its files") {
  const std::filesystem::path folder =
      std::filesystem::temp_directory_path() / ("qwitness-keep-" + std::to_string(getpid()));
  for (std::uint64_t test_case = 0; test_case < case_count(150); ++test_case) {
    Random random(test_case);
    const RandomGame game(random);
    INFO("case ", test_case, ": ", game.text);
    const Question question = game.random_question(random, random.pick(kinds_of_question));
    Request request = random_way_to_answer(random);
    request.solver.options.conflict_limit = 0;
    request.question = request_for(question);
    request.keep = {folder};
    SilentReporter reporter;
    const Answer answer = Certification(reporter, request).run(game.formula, nullptr);
    const Player mover = mover_of(game.formula);
    const bool has_move = answer.answer_to(game.formula) == mover;
    const std::size_t moves = request.question.all_moves ? answer.moves.size() : has_move ? 1 : 0;
    for (std::size_t i = 1; i <= moves; ++i)
      REQUIRE(winner_by_files(folder, "move-" + std::to_string(i), game.formula) == mover);
    const bool has_rest =
        request.question.all_moves ? answer.is_complete : !has_move || request.question.optimises();
    if (has_rest) REQUIRE(winner_by_files(folder, "rest", game.formula) == opponent_of(mover));
    REQUIRE(std::filesystem::remove_all(folder) == 1 + 3 * (moves + (has_rest ? 1 : 0)));
  }
}

}  // namespace qwitness::testing
