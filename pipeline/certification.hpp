#pragma once

#include "certify/certify.hpp"
#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "pipeline/candidate_finder.hpp"
#include "pipeline/move_check.hpp"
#include "pipeline/report/reporter.hpp"

namespace qwitness {

/// A checker outside this program. A verdict of our own judge counts only once it agrees.
class SecondJudge {
 public:
  virtual ~SecondJudge() = default;
  /// The result takes the LRAT proof of the circuit.
  virtual ByteSink& begin(const Formula& formula, const Netlist& circuit) = 0;
  /// The proof is at its end. Throws unless it shows that this player wins.
  virtual void confirm(Player winner) = 0;
};

struct CertificationOptions {
  CertifyOptions stages = {};
  /// What a solver has printed. If set, its answer and its first move are judged.
  Input* log = nullptr;
  MoveCheck::Strictness strictness = {};
  /// If set, it gets the proof of the circuit that is returned.
  ByteSink* lrat = nullptr;
  SecondJudge* second_judge = nullptr;
};

/// A whole call of `qbf-certify` or of the library's `certify`, with its report.
Certified run_certification(Reporter& reporter, CandidateFinder& finder, const Given& given,
                            const CertificationOptions& options);

}  // namespace qwitness
