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
#include "pipeline/stage_reports.hpp"
#include "proof/check/options.hpp"
#include "witness/layout.hpp"

namespace qwitness {
namespace {

class Certification {
 public:
  Certification(Reporter& reporter, CandidateFinder& finder, const Given& given,
                const CertificationOptions& options)
      : reporter_(reporter), finder_(finder), given_(given), options_(options), stages_(options.stages) {}

  Certified run() && {
    Certified result = options_.log != nullptr ? certify_log() : certify_given(options_.lrat);
    report_answer(result);
    if (given_.relation != nullptr) finder_.report_solvable_inputs(given_.formula, result);
    return result;
  }

 private:
  Certified certify_given(ByteSink* lrat_file) { return reported(finder_.find(given_, stages_), lrat_file); }

  /// `lrat_file` may be null.
  Certified reported(const Candidate& candidate, ByteSink* lrat_file) {
    CertifyOptions options = stages_;
    const Formula& formula = *candidate.witness.strategy.formula;
    SecondJudge* second_judge = options_.second_judge;
    std::optional<LratWriter> for_file;
    std::optional<LratWriter> for_judge;
    if (lrat_file != nullptr || second_judge != nullptr) {
      options.validate.open_writers = [&](const Layout& layout, const Cnf& cnf) {
        std::vector<LemmaSink*> writers;
        if (lrat_file != nullptr) writers.push_back(&for_file.emplace(cnf.size(), *lrat_file));
        if (second_judge != nullptr)
          writers.push_back(&for_judge.emplace(cnf.size(), second_judge->begin(formula, layout.netlist)));
        return writers;
      };
    }
    Certified result = certify(candidate, options);
    if (candidate.origin) report_proof(reporter_, candidate.origin->check);
    report_circuit(reporter_, candidate, result.circuit, result.used_gates);
    report_validation(reporter_, candidate, result.validation);
    // With a move, several passes of the pipeline share one report.
    has_searched_ |= has_searched(candidate, result.validation);
    reporter_.record("validation/polynomial", !has_searched_);
    if (second_judge != nullptr) second_judge->confirm(result.verdict.winner_of(formula));
    return result;
  }

  Certified certify_log() {
    MoveCheck check(reporter_, given_.formula, *options_.log);
    if (!check.has_move()) {
      Certified result = certify_given(options_.lrat);
      check.compare_claim(result.verdict);
      return result;
    }
    if (given_.has_evidence() || given_.map != nullptr) {
      check.compare_claim(certify_given(nullptr).verdict);
      // The system was asked of the proof that was given, and not of ours.
      stages_.check.system = System::Auto;
    }
    const MoveCheck::Pipeline pipeline{
        [this](const Formula& rest) { return finder_.find({rest}, stages_); },
        [this](const Candidate& candidate) { return reported(candidate, nullptr); }};
    return reported(check.complete(pipeline, options_.strictness), options_.lrat);
  }

  void report_answer(const Certified& result) {
    const Formula& formula = given_.subject();
    const std::optional<Player> winner = result.verdict.answer_to(formula);
    if (!winner) return reporter_.record("first_move", nullptr);
    reporter_.say(formatted("answer    {}", truth_word(*winner)));
    const std::vector<Lit> move = first_move(formula.prefix, *winner, result.circuit);
    if (move.empty()) return reporter_.record("first_move", nullptr);
    reporter_.say("first move " + moves_text(formula, move));
    reporter_.record("first_move", move_names(formula, move));
  }

  Reporter& reporter_;
  CandidateFinder& finder_;
  const Given& given_;
  const CertificationOptions& options_;
  CertifyOptions stages_;
  bool has_searched_ = false;
};

}  // namespace

Certified run_certification(Reporter& reporter, CandidateFinder& finder, const Given& given,
                            const CertificationOptions& options) {
  return Certification(reporter, finder, given, options).run();
}

}  // namespace qwitness
