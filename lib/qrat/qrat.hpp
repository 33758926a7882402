#pragma once

#include <optional>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "preprocess/map/map.hpp"
#include "qrat/qrat_proof.hpp"

namespace qwitness {

/// Carries out the steps on the formula, up to an empty clause, and gives them as a map.
///
/// With a winner it checks the steps that could make that player win a formula that they lose, and only those
/// get hints: additions and removals for the universal player, and deletions for the existential one. A step
/// that fails is a Rejection. The remainder is the same with and without a winner.
Map replay_qrat(const Formula& formula, const QratProof& proof, std::optional<Player> winner);

using QratVerdict = VerdictBy<class QratJudge>;

struct CheckedQrat {
  QratVerdict verdict;
  /// It leaves no clause, or the empty one.
  Map map;
};

/// The only maker of verdicts on QRAT proofs.
class QratJudge {
 public:
  /// A refutation derives the empty clause, and a satisfaction proof deletes every clause. Anything else is a
  /// Rejection.
  static CheckedQrat check(const Formula& formula, const QratProof& proof);
};

}  // namespace qwitness
