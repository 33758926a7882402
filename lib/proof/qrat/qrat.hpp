#pragma once

#include <cstddef>
#include <optional>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "preprocess/map/map.hpp"
#include "proof/qrat/justifier.hpp"
#include "proof/qrat/placement.hpp"
#include "proof/qrat/qrat_proof.hpp"

namespace qwitness {

/// Applies the steps of a QRAT proof to the formula, up to an empty clause, and gives them as a *map*: the
/// record of each clause that is added, deleted or reduced, with its rule and its RUP hints. Strategies are
/// built from that. The rules are stated in justifier.hpp.
///
/// Given a winner, it checks the steps that could turn a formula that this player loses into one that they
/// win, and only those get hints: additions and universal removals for the universal player, and deletions
/// for the existential one. A step that fails is a Rejection. The resulting formula is the same with and
/// without a winner.
Map replay_qrat(const Formula& formula, const QratProof& proof, std::optional<Player> winner,
                Placement placement = Placement::Innermost);

using QratVerdict = VerdictBy<class QratJudge>;

struct CheckedQrat {
  QratVerdict verdict;
  /// The steps, which leave no clause or the empty one.
  Map map;
  Placement placement;
  /// How many clauses a satisfaction proof has left, whose deletion the checker has added.
  std::size_t leftover_clauses;
};

/// The only maker of verdicts on QRAT proofs. A refutation derives the empty clause. A satisfaction proof
/// deletes every clause, or leaves only such as the checker can delete by the same rule. Anything else is a
/// Rejection.
class QratJudge {
 public:
  static CheckedQrat check(const Formula& formula, const QratProof& proof, Placement placement,
                           QratHints hints);
  /// Under the first placement with which the proof holds.
  static CheckedQrat check(const Formula& formula, const QratProof& proof, QratHints hints);
};

}  // namespace qwitness
