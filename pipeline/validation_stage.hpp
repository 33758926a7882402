#pragma once

#include <string>
#include <utility>

#include "certify/certify.hpp"
#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "pipeline/evidence_folder.hpp"
#include "pipeline/report/reporter.hpp"

namespace qwitness {

/// A checker outside this program. A verdict of our own judge counts only once that checker agrees.
class SecondJudge {
 public:
  virtual ~SecondJudge() = default;
  /// The circuit is for the call's formula or, if `rest` is not null, for what is left of it after a first
  /// move or without some. The result takes the LRAT proof of the circuit.
  virtual ByteSink& begin(const Formula* rest, const Netlist& circuit) = 0;
  /// Ends the proof. Throws unless it shows that this player wins.
  virtual void confirm(Player winner) = 0;
};

/// Validates each circuit on which a finding of one call rests, reports on it, and hands on its LRAT proof.
class ValidationStage {
 public:
  /// All are for one circuit.
  struct Details {
    /// As for `SecondJudge::begin`.
    const Formula* rest = nullptr;
    /// Gets the proof, unless it is null.
    ByteSink* lrat = nullptr;
    /// The name of its files in the folder.
    std::string stem = EvidenceFolder::answer;
    /// An earlier form of the circuit has been validated and reported.
    bool is_repeat = false;
  };

  /// The second judge and the folder may be null.
  ValidationStage(CertifyOptions options, SecondJudge* second_judge, EvidenceFolder* folder)
      : options_(std::move(options)), second_judge_(second_judge), folder_(folder) {}

  Certified run(Reporter& reporter, const Candidate& candidate, const Details& details);
  /// After a `run` that was stopped, if the call goes on: drops its unfinished files.
  void abandon() {
    if (folder_ != nullptr) folder_->abandon();
  }
  /// Whether CaDiCaL searched at any point of checking or validating some circuit.
  bool has_searched() const { return has_searched_; }

 private:
  CertifyOptions options_;
  SecondJudge* second_judge_;
  EvidenceFolder* folder_;
  bool has_searched_ = false;
};

}  // namespace qwitness
