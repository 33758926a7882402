#include "witness/strategy/polarity/exclusions.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/game.hpp"
#include "proof/dependency/scheme.hpp"
#include "witness/strategy/polarity/crossing.hpp"
#include "witness/strategy/polarity/literal_set.hpp"
#include "witness/strategy/polarity/obligation_occurrences.hpp"
#include "witness/strategy/polarity/obligations.hpp"
#include "witness/strategy/polarity/postponed_reductions.hpp"

namespace qwitness {
namespace {

/// Walks from the empty clause back to the axioms, with the exclusions that are still to be proved: the open
/// *obligations*. An obligation passes through each resolution that leaves the CONTAINS gates of its literals
/// unchanged. The first that changes one *discharges* it: the exclusion is listed there, and its reasons
/// become obligations of the parents. The *rank* of an obligation counts those that were discharged before
/// it.
class ExclusionSearch {
 public:
  ExclusionSearch(const CheckedProof& proof, const PostponedReductions& postponed)
      : proof_(proof),
        game_(proof.game()),
        postponed_(postponed),
        crossing_(proof),
        obligations_(proof),
        running_(game_.size()),
        premise_(game_.size()),
        occurrences_(game_.size(), obligations_) {}

  Exclusions run() && {
    std::vector<ObligationId> at_removal(postponed_.removed_mixed.total());
    for (std::size_t position = proof_.inferences().size(); position-- > 0;) {
      stopping_point();
      current_ = static_cast<InferenceIndex>(position);
      std::size_t item = postponed_.removed_mixed.start(position);
      for (const Var var : postponed_.removed_mixed[position])
        at_removal[item++] = obligations_.require(current_, {Lit(var), ~Lit(var), Lit(var)}, {});
      walk_back(proof_.inferences()[current_]);
    }
    put_in_proof_order(at_removal);
    return std::move(result_);
  }

 private:
  /// Takes the obligations of the current inference back through its chain, from the last resolution to the
  /// first.
  void walk_back(const Inference& inference) {
    if (inference.is_axiom()) {
      // An obligation that is still open here holds trivially, since the axiom contains its escape.
      assert(std::ranges::all_of(obligations_.of(current_),
                                 [&](ObligationId id) { return obligations_[id].escape.exists(); }));
      return;
    }
    const std::span<const Resolution> resolutions = inference.resolutions();
    const bool is_needed = !obligations_.of(current_).empty();
    if (is_needed) replay(inference);
    for (std::size_t step = resolutions.size(); step-- > 0;) {
      if (is_needed) undo(resolutions[step], added_[step]);
      result_.mentioned.close();
      result_.tests.close();
      result_.at_resolution.close();
    }
    occurrences_.clear(current_);
    obligations_.pass_on(current_, inference.first_premise());
  }

  /// The proof does not keep the clauses within a chain, so this derives them again. It leaves the last
  /// resolvent in `running_`, and in `added_` the literals that each resolution has brought in.
  void replay(const Inference& inference) {
    running_.assign(postponed_.conclusions[index(inference.first_premise())]);
    added_.clear();
    for (const Resolution& resolution : inference.resolutions()) {
      running_.resolve(resolution.pivot, postponed_.conclusions[index(resolution.premise)],
                       [&](Lit literal) { added_.push(literal); });
      added_.close();
    }
  }

  /// Turns `running_` from the resolvent into its parent, and discharges the obligations that this resolution
  /// must prove.
  void undo(const Resolution& resolution, Literals added) {
    for (const Lit literal : added) running_.erase(literal);
    running_.insert(resolution.pivot);
    premise_.assign(postponed_.conclusions[index(resolution.premise)]);
    const auto crosses_either_way = [&](const LiteralPair& pair) {
      return crosses(pair, Parent::Running) || crosses(pair, Parent::Premise);
    };
    for (const ObligationId id :
         occurrences_.discharge(current_, premise_.literals(), crosses_either_way, result_))
      require_reasons(resolution, id);
    std::ranges::sort(tests_);
    tests_.erase(std::unique(tests_.begin(), tests_.end()), tests_.end());
    for (const Exclusions::PivotTest test : tests_) result_.tests.push(test);
    tests_.clear();
  }

  /// Requires of the parents whatever refutes each way in which the pair can get into the resolvent. A
  /// crossing at a pivot that is played needs no reason, since only one parent is kept there.
  void require_reasons(const Resolution& resolution, ObligationId id) {
    const LiteralPair pair = obligations_[id].pair;
    const bool pivot_is_played = game_.depth(resolution.pivot.var()) < obligations_.round(id);
    for (const Parent parent : {Parent::Running, Parent::Premise}) {
      if (holds(parent, pair.first) && holds(parent, pair.second)) require_of(parent, resolution, pair);
    }
    for (const Parent with_first : {Parent::Running, Parent::Premise}) {
      if (!pivot_is_played && crosses(pair, with_first)) refute_crossing(resolution, pair, with_first);
    }
    reasons_.close();
  }

  /// Requires the exclusion at the pivot that refutes a crossing, and the test that makes it applicable.
  /// `with_first` is the parent that has `pair.first`.
  void refute_crossing(const Resolution& resolution, const LiteralPair& pair, Parent with_first) {
    const PairAtPivot reason = crossing_.refute(resolution, pair, with_first);
    // A reason with an escape refutes the crossing only once that escape is ruled out. For a pair of w and l,
    // the escape is w or -w. With w, the reason's parent contains the whole pair, whose exclusion there is a
    // reason already. With -w, the literals w and -w cross, which takes one more reason. That one has no
    // escape, so the recursion ends.
    if (escape_of(reason.parent, reason.pair) == ~pair.first)
      refute_crossing(resolution, {pair.first, ~pair.first, pair.first}, with_first);
    tests_.push_back({game_.depth(pair.path_start.var()), reason.parent});
    require_of(reason.parent, resolution, reason.pair);
  }

  /// Makes the pair's exclusion in that parent a reason of the obligation that is being discharged.
  void require_of(Parent parent, const Resolution& resolution, const LiteralPair& pair) {
    const InferenceIndex inference = parent == Parent::Running ? current_ : resolution.premise;
    reasons_.push(obligations_.require(inference, pair, escape_of(parent, pair)));
  }

  /// Only kind 4 under the pure scheme has an escape, and only in a parent that can contain it.
  Lit escape_of(Parent parent, const LiteralPair& pair) const {
    const bool may_escape = proof_.rules().scheme == Scheme::Pure && !game_.is_winners(pair.first.var());
    return may_escape && holds(parent, ~pair.path_start) ? ~pair.path_start : Lit();
  }

  /// The search has counted from the empty clause, and the result must count from the axioms.
  void put_in_proof_order(const std::vector<ObligationId>& at_removal) {
    result_.mentioned.reverse_lists();
    result_.tests.reverse_lists();
    result_.at_resolution.reverse_lists();
    const auto index_of = [&](std::uint32_t rank) {
      return ExclusionIndex{obligations_.discharged_count() - 1 - rank};
    };
    for (std::size_t position = reasons_.size(); position-- > 0;) {
      for (const ObligationId reason : reasons_[position]) {
        const std::uint32_t rank = obligations_.final_rank(reason);
        // An obligation that has reached an axiom undischarged needs no lemma.
        if (rank != Obligations::no_rank) result_.reasons.push(index_of(rank));
      }
      result_.reasons.close();
    }
    for (const ObligationId id : at_removal)
      result_.at_removal.push_back(index_of(obligations_.final_rank(id)));
  }

  /// Whether the parent has the literal before any restriction.
  bool holds(Parent parent, Lit literal) const {
    return (parent == Parent::Running ? running_ : premise_).contains(literal);
  }
  bool crosses(const LiteralPair& pair, Parent with_first) const {
    return holds(with_first, pair.first) && holds(other(with_first), pair.second);
  }

  const CheckedProof& proof_;
  const Game& game_;
  const PostponedReductions& postponed_;
  Crossing crossing_;
  Obligations obligations_;
  Exclusions result_;
  /// The reasons of each discharged obligation, indexed by its rank.
  FlatLists<ObligationId> reasons_;

  // The members from here on describe the inference that is being walked back.
  InferenceIndex current_{};
  LiteralSet running_;
  LiteralSet premise_;
  Clauses added_;
  ObligationOccurrences occurrences_;
  std::vector<Exclusions::PivotTest> tests_;
};

}  // namespace

Exclusions find_exclusions(const CheckedProof& proof, const PostponedReductions& postponed) {
  return ExclusionSearch(proof, postponed).run();
}

}  // namespace qwitness
