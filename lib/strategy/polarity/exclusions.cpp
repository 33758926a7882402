#include "strategy/polarity/exclusions.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "check/checked_proof.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "dependency/scheme.hpp"
#include "proof/game.hpp"
#include "strategy/polarity/crossing.hpp"
#include "strategy/polarity/demands.hpp"
#include "strategy/polarity/late_reduction.hpp"
#include "strategy/polarity/literal_set.hpp"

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
        tracks_(2 * game_.size()) {}

  Exclusions run() && {
    std::vector<DemandIndex> at_removal(late_.removed_two_sided.total());
    for (std::size_t position = proof_.inferences().size(); position-- > 0;) {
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
  /// The demands of one round that speak of one literal of the running clause.
  struct Track {
    static constexpr std::uint32_t unlisted = UINT32_MAX;

    std::uint32_t round;
    /// Some may be settled.
    std::vector<DemandIndex> demands = {};
    // These two are about the resolution at hand.
    bool follows_choice = false;
    std::uint32_t position = unlisted;
  };

  void walk_back(const Inference& inference) {
    if (inference.start() != Inference::Start::Premise) {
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
      result_.claims.close();
    }
    for (const DemandIndex demand : demands_.of(current_).first(on_tracks_))
      for_each_literal(demand, [&](Lit literal) { tracks_[literal].clear(); });
    on_tracks_ = 0;
    demands_.pass_on(current_, inference.first_premise());
  }

  /// Leaves the last resolvent in `running_`, and in `added_` what each step has brought in.
  void replay(const Inference& inference) {
    running_.assign(late_.conclusions[index(inference.first_premise())]);
    added_.clear();
    for (const Resolution& resolution : inference.resolutions()) {
      running_.erase(resolution.pivot);
      for (const Lit literal : late_.conclusions[index(resolution.premise)]) {
        if (literal != ~resolution.pivot && running_.insert(literal)) added_.push(literal);
      }
      added_.close();
    }
  }

  void undo(const Resolution& resolution, Literals added) {
    for (const Lit literal : added) running_.erase(literal);
    running_.insert(resolution.pivot);
    premise_.assign(late_.conclusions[index(resolution.premise)]);
    put_new_demands_on_tracks();
    settle_changed_demands();
    list_claims();
    for (const DemandIndex demand : settled_) demand_reasons(resolution, demand);
    std::ranges::sort(tests_);
    for (const Exclusions::PivotTest test :
         std::ranges::subrange(tests_.begin(), std::unique(tests_.begin(), tests_.end())))
      result_.tests.push(test);
    tests_.clear();
  }

  void put_new_demands_on_tracks() {
    for (const DemandIndex demand : demands_.of(current_).subspan(on_tracks_))
      for_each_literal(demand, [&](Lit literal) { track_of(literal, demand).demands.push_back(demand); });
    on_tracks_ = demands_.of(current_).size();
  }

  /// A literal changes if the premise has it too, or if it must follow the choice between the parents.
  void settle_changed_demands() {
    settled_.clear();
    for (const Lit literal : premise_.literals()) {
      for (Track& track : tracks_[literal]) settle_all(track);
    }
    // More are settled on the way, but those have no literal in the premise.
    for (std::size_t next = 0; next < settled_.size(); ++next) {  // NOLINT(*-loop-convert): it grows
      const DemandIndex demand = settled_[next];
      const LiteralPair pair = demands_[demand].pair;
      if (!crosses(pair, Parent::Running) && !crosses(pair, Parent::Premise)) continue;
      follow_choice(pair.first, demand);
      follow_choice(pair.second, demand);
    }
    // An escape that follows the choice is of use only if it is known which parent has given the pair.
    for (std::size_t next = 0; next < settled_.size(); ++next) {  // NOLINT(*-loop-convert): it grows
      const DemandIndex demand = settled_[next];
      const Lit escape = demands_[demand].escape;
      if (escape.exists() && track_of(escape, demand).follows_choice)
        follow_choice(demands_[demand].pair.first, demand);
    }
  }

  void follow_choice(Lit literal, DemandIndex demand) {
    Track& track = track_of(literal, demand);
    track.follows_choice = true;
    settle_all(track);
  }

  void settle_all(Track& track) {
    for (const DemandIndex demand : track.demands) {
      if (!demands_[demand].is_open()) continue;
      demands_.settle(demand);
      settled_.push_back(demand);
    }
    track.demands.clear();
  }

  void list_claims() {
    std::uint32_t listed = 0;
    const auto position_of = [&](Lit literal, DemandIndex demand) {
      if (!literal.exists()) return Exclusions::Exclusion::no_escape;
      Track& track = track_of(literal, demand);
      if (track.position == Track::unlisted) {
        track.position = listed++;
        result_.tracked.push({literal, track.round, std::exchange(track.follows_choice, false)});
      }
      return track.position;
    };
    // All ranks will be reversed, but the order within a list will not.
    for (auto demand = settled_.rbegin(); demand != settled_.rend(); ++demand) {
      const Demands::Demand& claim = demands_[*demand];
      result_.claims.push({position_of(claim.pair.first, *demand), position_of(claim.pair.second, *demand),
                           position_of(claim.escape, *demand)});
    }
    for (const DemandIndex demand : settled_)
      for_each_literal(demand, [&](Lit literal) { track_of(literal, demand).position = Track::unlisted; });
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
    // The reason may have an escape that the pair lacks. If that is w itself, the pair within one parent
    // rules it out. If it is -w, it would clash with w.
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
    result_.claims.reverse_lists();
    const auto index_of = [&](std::uint32_t rank) {
      return ExclusionIndex{demands_.settled_count() - 1 - rank};
    };
    for (std::size_t position = reasons_.size(); position-- > 0;) {
      for (const DemandIndex reason : reasons_[position]) {
        const std::uint32_t rank = demands_.final_rank(reason);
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

  template <class Visit>
  void for_each_literal(DemandIndex demand, Visit visit) {
    const Demands::Demand& claim = demands_[demand];
    visit(claim.pair.first);
    visit(claim.pair.second);
    if (claim.escape.exists()) visit(claim.escape);
  }

  Track& track_of(Lit literal, DemandIndex demand) {
    const std::uint32_t round = demands_.round(demand);
    std::vector<Track>& tracks = tracks_[literal];
    const auto found = std::ranges::find(tracks, round, &Track::round);
    return found != tracks.end() ? *found : tracks.emplace_back(Track{round});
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
  LitMap<std::vector<Track>> tracks_;
  /// How many of its demands are on the tracks.
  std::size_t on_tracks_ = 0;
  std::vector<DemandIndex> settled_;
  std::vector<Exclusions::PivotTest> tests_;
};

}  // namespace

Exclusions find_exclusions(const CheckedProof& proof, const LateReduction& late) {
  return ExclusionSearch(proof, late).run();
}

}  // namespace qwitness
