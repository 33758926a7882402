#include "pipeline/validation_stage.hpp"

#include <deque>
#include <vector>

#include "certify/certify.hpp"
#include "core/cnf.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "formats/dimacs_writer.hpp"
#include "formats/io/bytes.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/stage_reports.hpp"
#include "witness/layout.hpp"

namespace qwitness {

Certified ValidationStage::run(Reporter& reporter, const Candidate& candidate, const Details& details) {
  CertifyOptions options = options_;
  std::deque<LratWriter> writers;
  if (details.lrat != nullptr || second_judge_ != nullptr || folder_ != nullptr) {
    options.validate.open_writers = [&](const Layout& layout, const Cnf& cnf) {
      std::vector<LemmaSink*> sinks;
      const auto write_to = [&](ByteSink& file) { sinks.push_back(&writers.emplace_back(cnf.size(), file)); };
      if (details.lrat != nullptr) write_to(*details.lrat);
      if (second_judge_ != nullptr) write_to(second_judge_->begin(details.rest, layout.netlist));
      if (folder_ != nullptr) write_to(folder_->begin(details.stem));
      return sinks;
    };
  }
  Certified result = certify(candidate, options);
  if (candidate.origin && !details.is_repeat) report_proof(reporter, candidate.origin->check);
  report_circuit(reporter, candidate, result.circuit, result.used_gates);
  report_validation(reporter, candidate, result.validation);
  has_searched_ |= qwitness::has_searched(candidate, result.validation);
  reporter.record("validation/polynomial", !has_searched_);
  const Formula& formula = *candidate.witness.strategy.formula;
  if (second_judge_ != nullptr) second_judge_->confirm(result.verdict.winner_of(formula));
  if (folder_ != nullptr) folder_->commit(formula, result.circuit);
  return result;
}

}  // namespace qwitness
