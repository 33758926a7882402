#include "tools/common/proofs/question_flags.hpp"

#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "formats/io/input.hpp"
#include "formats/moves.hpp"
#include "pipeline/evidence_folder.hpp"
#include "pipeline/question_request.hpp"
#include "pipeline/request.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

namespace qwitness {
namespace {

Option list_option(const std::string& name, std::string value_name, std::string help,
                   std::optional<LiteralList>& target) {
  const auto take = [&target, option = "--" + name](const std::string& text) {
    target = {option, [=](const Formula& formula) {
                Input list = Input::from_memory(text, option);
                return read_literal_list(list, formula);
              }};
  };
  return {name, '\0', std::move(value_name), {}, std::move(help), take};
}

}  // namespace

OptionGroup question_options(Run& run, Request& request) {
  QuestionRequest& question = request.question;
  Option assume = list_option(
      "assume", "LITS", "Fix these variables, such as 1,-2. The answer is that under them.", question.assume);
  assume.take = [&run, take = std::move(assume.take)](const std::string& list) {
    run.note_assumptions();
    take(list);
  };
  const auto keep_in = [&request](const std::string& folder) {
    if (folder.empty()) throw InputError("expected the name of a folder");
    request.keep = KeepRequest{folder};
  };
  return {
      "Questions about the first move, which sets the outermost block (each answer is certified)",
      {assume,
       flag("all-moves", '\0', "Print each winning move as a `v` line, and prove that no other wins.",
            question.all_moves),
       list_option("show", "VARS", "With --all-moves: project the moves on these variables.", question.show),
       number_option("max-moves", '\0', "N", "With --all-moves: stop after N moves.", 1, UINT64_MAX,
                     [&question](std::uint64_t n) { question.max_moves = n; }),
       list_option(
           "least", "VARS",
           "Find the winning move in which these bits, the most significant first, are the least number.",
           question.least),
       list_option("greatest", "VARS", "The same for the greatest number.", question.greatest),
       {"keep",
        '\0',
        "DIR",
        {},
        "Write each formula, circuit and proof that the answer rests on.",
        keep_in}}};
}

std::string refusal_of_question(Conflict conflict) {
  switch (conflict) {
    case Conflict::OptionOfListWithoutList: return "--show and --max-moves need --all-moves";
    case Conflict::SeveralQuestions: return "--all-moves, --least and --greatest exclude each other";
    case Conflict::QuestionWithoutSolving:
      return "--assume, --all-moves, --least and --greatest are answered by solving, so they take the "
             "formula "
             "alone, without a proof, a circuit, --map, --first-move or --synthesis";
    case Conflict::KeepWithLogOrSynthesis: return "--keep excludes --first-move and --synthesis";
    default: throw std::logic_error("the conflict does not concern a question");
  }
}

std::function<void(Literals)> move_printer(Run& run, const Request& request, const Formula& formula) {
  return [&](Literals move) {
    const std::string text = moves_text(formula, move);
    if (request.question.all_moves) return run.say_always(move.empty() ? "v 0" : "v " + text + " 0");
    run.say_in_detail("best move so far: " + text);
    run.say_if_stopped("best move so far: " + text);
  };
}

}  // namespace qwitness
