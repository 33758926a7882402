#pragma once

#include "certify/certify.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "pipeline/candidate_finder.hpp"
#include "pipeline/move_check.hpp"
#include "pipeline/report/reporter.hpp"

namespace qwitness {

struct CertificationOptions {
  CertifyOptions stages = {};
  /// What a solver has printed. If set, its answer and its first move are judged.
  Input* log = nullptr;
  MoveCheck::Strictness strictness = {};
  /// If set, it gets the proof of the circuit that is returned.
  ByteSink* lrat = nullptr;
};

/// A whole call of `qbf-certify` or of the library's `certify`, with its report.
Certified run_certification(Reporter& reporter, CandidateFinder& finder, const Given& given,
                            const CertificationOptions& options);

}  // namespace qwitness
