#pragma once

#include <optional>

#include "certify/certify.hpp"
#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "pipeline/candidate_finder.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/request.hpp"

namespace qwitness {

/// A checker outside this program. A verdict of our own judge counts only once that checker agrees.
class SecondJudge {
 public:
  virtual ~SecondJudge() = default;
  /// The circuit is for the call's formula or, if `rest` is not null, for what a first move has left of it.
  /// The result takes the LRAT proof of the circuit.
  virtual ByteSink& begin(const Formula* rest, const Netlist& circuit) = 0;
  /// Ends the proof. Throws unless it shows that this player wins.
  virtual void confirm(Player winner) = 0;
};

/// Who gets LRAT proofs while they are validated. Either may be null.
struct ProofReceivers {
  /// Gets the proof of the circuit that the call returns.
  ByteSink* lrat = nullptr;
  /// Gets the proof of every circuit on which a finding of the call rests.
  SecondJudge* second_judge = nullptr;
};

/// A whole call of `qbf-certify` or of the library's `certify`, from a request to a verdict and its report.
class Certification {
 public:
  /// Opens the files of the request, which must have no conflict and must outlive this object.
  Certification(Reporter& reporter, const Request& request);

  /// For synthesis, `relation` is the same formula as a relation; otherwise it is null.
  Certified run(const Formula& formula, const Formula* relation, ProofReceivers receivers = {});

 private:
  /// Validates and reports. `rest` is as for `SecondJudge::begin`, and `lrat` may be null.
  Certified validate(const Candidate& candidate, const Formula* rest, ByteSink* lrat);
  Certified certify_log(const Formula& formula, ByteSink* lrat);
  void report_answer(const Formula& formula, const Certified& result);

  Reporter& reporter_;
  const Request& request_;
  CandidateFinder finder_;
  std::optional<Input> log_;
  SecondJudge* second_judge_ = nullptr;
  bool has_searched_ = false;
};

}  // namespace qwitness
