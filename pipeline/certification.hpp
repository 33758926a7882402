#pragma once

#include <optional>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "pipeline/answer.hpp"
#include "pipeline/candidate_finder.hpp"
#include "pipeline/evidence_folder.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/request.hpp"
#include "pipeline/validation_stage.hpp"

namespace qwitness {

/// A whole call of `qbf-certify`, of `qbf-solve` or of the library's `certify`, from a request to a verdict
/// and its report.
class Certification {
 public:
  /// Opens the files of the request, which must have no conflict and must outlive this object.
  Certification(Reporter& reporter, const Request& request);

  /// For synthesis, `relation` is the same formula as a relation; otherwise it is null.
  Answer run(const Formula& formula, const Formula* relation, const Receivers& receivers = {});

 private:
  Answer find_answer(const Formula& formula, const Formula* relation, const Receivers& receivers);
  Certified certify_log(const Formula& formula, ValidationStage& validation, ByteSink* lrat);
  void report_answer(const Formula& formula, const Answer& answer);

  Reporter& reporter_;
  const Request& request_;
  CandidateFinder finder_;
  std::optional<Input> log_;
  std::optional<EvidenceFolder> folder_;
};

}  // namespace qwitness
