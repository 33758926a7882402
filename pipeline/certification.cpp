#include "pipeline/certification.hpp"

#include <optional>
#include <string>
#include <vector>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "core/cnf.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/dimacs_writer.hpp"
#include "formats/io/bytes.hpp"
#include "formats/moves.hpp"
#include "pipeline/candidate_finder.hpp"
#include "pipeline/move_check.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/request.hpp"
#include "pipeline/stage_reports.hpp"
#include "proof/check/options.hpp"
#include "witness/layout.hpp"

namespace qwitness {

Certification::Certification(Reporter& reporter, const Request& request)
    : reporter_(reporter), request_(request), finder_(reporter, request) {
  if (request.solver_log) log_ = request.open(*request.solver_log);
}

Certified Certification::run(const Formula& formula, const Formula* relation, ProofReceivers receivers) {
  second_judge_ = receivers.second_judge;
  Certified result = log_ ? certify_log(formula, receivers.lrat)
                          : validate(finder_.find(formula, relation), nullptr, receivers.lrat);
  report_answer(relation != nullptr ? *relation : formula, result);
  if (relation != nullptr) finder_.report_solvable_inputs(formula, result);
  return result;
}

Certified Certification::validate(const Candidate& candidate, const Formula* rest, ByteSink* lrat) {
  CertifyOptions options = finder_.stages();
  std::optional<LratWriter> for_file;
  std::optional<LratWriter> for_judge;
  if (lrat != nullptr || second_judge_ != nullptr) {
    options.validate.open_writers = [&](const Layout& layout, const Cnf& cnf) {
      std::vector<LemmaSink*> writers;
      if (lrat != nullptr) writers.push_back(&for_file.emplace(cnf.size(), *lrat));
      if (second_judge_ != nullptr)
        writers.push_back(&for_judge.emplace(cnf.size(), second_judge_->begin(rest, layout.netlist)));
      return writers;
    };
  }
  Certified result = certify(candidate, options);
  if (candidate.origin) report_proof(reporter_, candidate.origin->check);
  report_circuit(reporter_, candidate, result.circuit, result.used_gates);
  report_validation(reporter_, candidate, result.validation);
  // To judge a first move takes several validations, which share one report.
  has_searched_ |= has_searched(candidate, result.validation);
  reporter_.record("validation/polynomial", !has_searched_);
  if (second_judge_ != nullptr)
    second_judge_->confirm(result.verdict.winner_of(*candidate.witness.strategy.formula));
  return result;
}

Certified Certification::certify_log(const Formula& formula, ByteSink* lrat) {
  MoveCheck check(reporter_, formula, *log_);
  if (!check.has_move() || request_.has_evidence() || request_.map) {
    Certified result = validate(finder_.find(formula, nullptr), nullptr, check.has_move() ? nullptr : lrat);
    check.compare_claim(result.verdict);
    if (!check.has_move()) return result;
    // The system was asked of the proof that was given, and not of the proofs that we find after the move.
    finder_.stages().check.system = System::Auto;
  }
  const MoveCheck::Pipeline pipeline{[this](const Formula& rest) { return finder_.solve(rest, nullptr); },
                                     [this](const Formula& rest, const Candidate& candidate) {
                                       return validate(candidate, &rest, nullptr);
                                     }};
  return validate(check.complete(pipeline, request_.strictness), nullptr, lrat);
}

void Certification::report_answer(const Formula& formula, const Certified& result) {
  const std::optional<Player> winner = result.verdict.answer_to(formula);
  if (!winner) return reporter_.record("first_move", nullptr);
  reporter_.say(formatted("answer    {}", truth_word(*winner)));
  const std::vector<Lit> move = first_move(formula.prefix, *winner, result.circuit);
  if (move.empty()) return reporter_.record("first_move", nullptr);
  reporter_.say("first move " + moves_text(formula, move));
  reporter_.record("first_move", move_names(formula, move));
}

}  // namespace qwitness
