#include "pipeline/certification.hpp"

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/moves.hpp"
#include "pipeline/answer.hpp"
#include "pipeline/candidate_finder.hpp"
#include "pipeline/move_check.hpp"
#include "pipeline/optimised_validation.hpp"
#include "pipeline/questioning.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/request.hpp"
#include "pipeline/validation_stage.hpp"
#include "proof/check/options.hpp"

namespace qwitness {

Certification::Certification(Reporter& reporter, const Request& request)
    : reporter_(reporter), request_(request), finder_(reporter, request) {
  if (request.solver_log) log_ = request.open(*request.solver_log);
  if (request.keep) folder_.emplace(*request.keep);
}

Answer Certification::run(const Formula& formula, const Formula* relation, const Receivers& receivers) {
  Answer answer = find_answer(formula, relation, receivers);
  report_answer(relation != nullptr ? *relation : formula, answer);
  if (relation != nullptr) finder_.report_solvable_inputs(formula, answer.certified);
  return answer;
}

Answer Certification::find_answer(const Formula& formula, const Formula* relation,
                                  const Receivers& receivers) {
  ValidationStage validation(finder_.stages(), receivers.second_judge, folder_ ? &*folder_ : nullptr);
  if (request_.question.is_asked())
    return answer_question(reporter_, request_, formula, validation, receivers);
  Certified certified =
      log_ ? certify_log(formula, validation, receivers.lrat)
           : optimise_and_validate(reporter_, request_, validation, finder_.find(formula, relation),
                                   {.lrat = receivers.lrat});
  return {certified.verdict, std::move(certified)};
}

Certified Certification::certify_log(const Formula& formula, ValidationStage& validation, ByteSink* lrat) {
  MoveCheck check(reporter_, formula, *log_);
  if (!check.has_move() || request_.has_evidence() || request_.map) {
    const Candidate found = finder_.find(formula, nullptr);
    Certified result = check.has_move()
                           ? validation.run(reporter_, found, {})
                           : optimise_and_validate(reporter_, request_, validation, found, {.lrat = lrat});
    check.compare_claim(result.verdict);
    if (!check.has_move()) return result;
    // The system was asked of the proof that was given, and not of the proofs that we find after the move.
    finder_.stages().check.system = System::Auto;
  }
  const MoveCheck::Pipeline pipeline{[this](const Formula& rest) { return finder_.solve(rest, nullptr); },
                                     [&](const Formula& rest, const Candidate& candidate) {
                                       return validation.run(reporter_, candidate, {.rest = &rest});
                                     }};
  return optimise_and_validate(reporter_, request_, validation, check.complete(pipeline, request_.strictness),
                               {.lrat = lrat});
}

void Certification::report_answer(const Formula& formula, const Answer& answer) {
  const std::optional<Player> winner = answer.answer_to(formula);
  if (!winner) return reporter_.record("first_move", nullptr);
  reporter_.say(formatted("answer    {}{}", truth_word(*winner),
                          request_.question.assume ? ", under the assumptions" : ""));
  const std::vector<Lit> move = first_move(formula.prefix, *winner, answer.certified.circuit);
  if (move.empty()) return reporter_.record("first_move", nullptr);
  reporter_.say("first move " + moves_text(formula, move));
  reporter_.record("first_move", move_names(formula, move));
}

}  // namespace qwitness
