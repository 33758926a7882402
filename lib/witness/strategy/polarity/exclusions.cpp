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
#include "witness/strategy/polarity/demands.hpp"
#include "witness/strategy/polarity/late_reduction.hpp"
#include "witness/strategy/polarity/literal_set.hpp"
#include "witness/strategy/polarity/parent.hpp"
#include "witness/strategy/polarity/tracks.hpp"

namespace qwitness {
namespace {

/// Walks back through the proof. At each resolution it settles the demands whose literals change there, and
/// demands their reasons of the parents.
class ExclusionSearch {
 public:
  ExclusionSearch(const CheckedProof& proof, const LateReduction& late)
      : proof_(proof),
        game_(proof.game()),
        late_(late),
        crossing_(proof),
        demands_(proof),
        running_(game_.size()),
        premise_(game_.size()),
        tracks_(game_.size(), demands_) {}

  Exclusions run() && {
    std::vector<DemandIndex> at_removal(late_.removed_two_sided.total());
    for (std::size_t position = proof_.inferences().size(); position-- > 0;) {
      stopping_point();
      current_ = static_cast<InferenceIndex>(position);
      std::size_t item = late_.removed_two_sided.start(position);
      for (const Var var : late_.removed_two_sided[position])
        at_removal[item++] = demands_.require(current_, {Lit(var), ~Lit(var), Lit(var)}, {});
      walk_back(proof_.inferences()[current_]);
    }
    put_in_proof_order(at_removal);
    return std::move(result_);
  }

 private:
  void walk_back(const Inference& inference) {
    if (inference.is_axiom()) {
      // What is still open here is true, since the axiom has the escape.
      assert(std::ranges::all_of(demands_.of(current_),
                                 [&](DemandIndex demand) { return demands_[demand].escape.exists(); }));
      return;
    }
    const std::span<const Resolution> resolutions = inference.resolutions();
    const bool is_needed = !demands_.of(current_).empty();
    if (is_needed) replay(inference);
    for (std::size_t step = resolutions.size(); step-- > 0;) {
      if (is_needed) undo(resolutions[step], added_[step]);
      result_.tracked.close();
      result_.tests.close();
      result_.at_resolution.close();
    }
    tracks_.clear(current_);
    demands_.pass_on(current_, inference.first_premise());
  }

  /// Leaves the last resolvent in `running_`, and in `added_` what each step has brought in.
  void replay(const Inference& inference) {
    running_.assign(late_.conclusions[index(inference.first_premise())]);
    added_.clear();
    for (const Resolution& resolution : inference.resolutions()) {
      running_.resolve(resolution.pivot, late_.conclusions[index(resolution.premise)],
                       [&](Lit literal) { added_.push(literal); });
      added_.close();
    }
  }

  /// Turns `running_` from the resolvent into its parent, and moves the demands that change to the parents.
  void undo(const Resolution& resolution, Literals added) {
    for (const Lit literal : added) running_.erase(literal);
    running_.insert(resolution.pivot);
    premise_.assign(late_.conclusions[index(resolution.premise)]);
    const auto crosses_either_way = [&](const LiteralPair& pair) {
      return crosses(pair, Parent::Running) || crosses(pair, Parent::Premise);
    };
    for (const DemandIndex demand :
         tracks_.settle(current_, premise_.literals(), crosses_either_way, result_))
      demand_reasons(resolution, demand);
    std::ranges::sort(tests_);
    tests_.erase(std::unique(tests_.begin(), tests_.end()), tests_.end());
    for (const Exclusions::PivotTest test : tests_) result_.tests.push(test);
    tests_.clear();
  }

  void demand_reasons(const Resolution& resolution, DemandIndex demand) {
    const LiteralPair pair = demands_[demand].pair;
    const bool pivot_is_played = game_.depth(resolution.pivot.var()) < demands_.round(demand);
    for (const Parent parent : {Parent::Running, Parent::Premise}) {
      if (holds(parent, pair.first) && holds(parent, pair.second)) demand_of(parent, resolution, pair);
    }
    for (const Parent home : {Parent::Running, Parent::Premise}) {
      if (!pivot_is_played && crosses(pair, home)) refute_crossing(resolution, pair, home);
    }
    reasons_.close();
  }

  void refute_crossing(const Resolution& resolution, const LiteralPair& pair, Parent home) {
    const PairAtPivot reason = crossing_.refute(resolution, pair, home);
    // For a pair of w and l, the reason is of no use while its escape may be present. The escape w is refuted
    // by the same pair within that parent, which is a reason already. The escape -w would clash with w.
    if (escape_of(reason.parent, reason.pair) == ~pair.first)
      refute_crossing(resolution, {pair.first, ~pair.first, pair.first}, home);
    tests_.push_back({game_.depth(pair.origin.var()), reason.parent});
    demand_of(reason.parent, resolution, reason.pair);
  }

  void demand_of(Parent parent, const Resolution& resolution, const LiteralPair& pair) {
    const InferenceIndex inference = parent == Parent::Running ? current_ : resolution.premise;
    reasons_.push(demands_.require(inference, pair, escape_of(parent, pair)));
  }

  Lit escape_of(Parent parent, const LiteralPair& pair) const {
    const bool may_escape = proof_.rules().scheme == Scheme::Pure && !game_.is_winners(pair.first.var());
    return may_escape && holds(parent, ~pair.origin) ? ~pair.origin : Lit();
  }

  /// The search has counted from the root, and the result counts from the axioms.
  void put_in_proof_order(const std::vector<DemandIndex>& at_removal) {
    result_.tracked.reverse_lists();
    result_.tests.reverse_lists();
    result_.at_resolution.reverse_lists();
    const auto index_of = [&](std::uint32_t rank) {
      return ExclusionIndex{demands_.settled_count() - 1 - rank};
    };
    for (std::size_t position = reasons_.size(); position-- > 0;) {
      for (const DemandIndex reason : reasons_[position]) {
        const std::uint32_t rank = demands_.final_rank(reason);
        // One that has reached an axiom needs no lemma.
        if (rank != Demands::unsettled) result_.reasons.push(index_of(rank));
      }
      result_.reasons.close();
    }
    for (const DemandIndex demand : at_removal)
      result_.at_removal.push_back(index_of(demands_.final_rank(demand)));
  }

  bool holds(Parent parent, Lit literal) const {
    return (parent == Parent::Running ? running_ : premise_).contains(literal);
  }
  bool crosses(const LiteralPair& pair, Parent home) const {
    return holds(home, pair.first) && holds(other(home), pair.second);
  }

  const CheckedProof& proof_;
  const Game& game_;
  const LateReduction& late_;
  Crossing crossing_;
  Demands demands_;
  Exclusions result_;
  /// By the rank of the demand.
  FlatLists<DemandIndex> reasons_;

  // These are about the inference at hand.
  InferenceIndex current_{};
  LiteralSet running_;
  LiteralSet premise_;
  Clauses added_;
  Tracks tracks_;
  std::vector<Exclusions::PivotTest> tests_;
};

}  // namespace

Exclusions find_exclusions(const CheckedProof& proof, const LateReduction& late) {
  return ExclusionSearch(proof, late).run();
}

}  // namespace qwitness
