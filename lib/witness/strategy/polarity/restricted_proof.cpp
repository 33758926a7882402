#include "witness/strategy/polarity/restricted_proof.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/game.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/polarity/exclusions.hpp"
#include "witness/strategy/polarity/postponed_reductions.hpp"

namespace qwitness {
namespace {

using Change = RestrictedProof::Change;
using Choice = RestrictedProof::Choice;
using Guard = RestrictedProof::Guard;

/// The choice after one more test: unless `condition` holds, the tested parent is kept alone.
Choice after_test(Choice choice, Parent tested, Signal condition, Aig& aig) {
  const bool tests_running = tested == Parent::Running;
  const Signal keeps_tested = tests_running ? choice.keeps_running : choice.keeps_premise;
  Signal& keeps_other = tests_running ? choice.keeps_premise : choice.keeps_running;
  choice.passes = aig.create_or(condition, ~keeps_tested);
  keeps_other = aig.create_and(keeps_other, choice.passes);
  return choice;
}

/// Replays the proof from the axioms on, and keeps the effective literal of each literal of the running
/// clause.
class ProofRestrictor {
 public:
  ProofRestrictor(const CheckedProof& proof, const Exclusions& exclusions, Aig& aig)
      : game_(proof.game()), exclusions_(exclusions), aig_(aig), effective_(2 * game_.size()) {
    result_.first_guarded = var_at(game_.size());
    result_.steps.reserve(exclusions.tests.size());
  }

  /// Replays the next inference, and appends its clauses to the result.
  void add(const Inference& inference, const PostponedReductions& postponed) {
    stopping_point();
    if (!inference.is_axiom()) {
      for (const Lit effective : result_.conclusions[index(inference.first_premise())])
        effective_[result_.literal_of(effective)].in_running = effective;
    }
    for (const Resolution& resolution : inference.resolutions()) resolve(resolution);

    const auto effective_of = [&](Lit literal) {
      return inference.is_axiom() ? literal : take(literal).in_running;
    };
    const std::size_t position = result_.conclusions.size();
    for (const Lit literal : postponed.conclusions[position]) result_.conclusions.push(effective_of(literal));
    for (const Lit literal : postponed.removed[position]) result_.removed.push(effective_of(literal));
    for (const Var var : postponed.removed_mixed[position])
      result_.removed_mixed.push({effective_of(Lit(var)), effective_of(~Lit(var))});
    result_.conclusions.close();
    result_.removed.close();
    result_.removed_mixed.close();
  }

  RestrictedProof finish() && { return std::move(result_); }

 private:
  /// Removes the literal from the clauses that are being resolved, and returns what stood for it there.
  Change take(Lit literal) { return std::exchange(effective_[literal], {}); }

  /// Builds the gates of one resolution, and turns the running clause into the resolvent.
  void resolve(const Resolution& resolution) {
    const std::size_t step = result_.steps.size();
    const Literals premise = result_.conclusions[index(resolution.premise)];
    for (const Lit effective : premise) effective_[result_.literal_of(effective)].in_premise = effective;
    choose(resolution.pivot, step);

    for (const Lit effective : premise) {
      if (result_.literal_of(effective) != ~resolution.pivot) begin_change(result_.literal_of(effective));
    }
    for (const Exclusions::Mentioned& mentioned : exclusions_.mentioned[step])
      build_contains(mentioned, resolution.pivot, step);
    result_.contains_gates.close();
    apply_new_guards();

    for (const Lit literal : changing_) {
      const Change change = take(literal);
      const auto differs = [&](Lit effective) { return effective.exists() && effective != change.result; };
      if (differs(change.in_running) || differs(change.in_premise)) result_.changes.push(change);
      effective_[literal].in_running = change.result;
    }
    changing_.clear();
    result_.changes.close();
  }

  /// Builds the gates that say which parents are kept: after each test, and once the pivot is played.
  void choose(Lit pivot, std::size_t step) {
    const Lit in_running = take(pivot).in_running;
    const Lit in_premise = take(~pivot).in_premise;
    result_.steps.push_back({in_running, in_premise, {}});
    Choice choice;
    for (const Exclusions::PivotTest test : exclusions_.tests[step]) {
      const Signal contains_pivot =
          result_.contains(test.parent == Parent::Running ? in_running : in_premise, test.round);
      choice = after_test(choice, test.parent, contains_pivot, aig_);
      choice.round = test.round;
      result_.choices.push(choice);
    }
    result_.choices.close();
    if (game_.formula().prefix.contains(pivot.var())) choose_by_pivot(result_, step, input_of(pivot), aig_);
  }

  /// Starts a literal of the resolvent with the effective literal that it has in its parents. If the two
  /// parents disagree, it starts unguarded, and only `build_contains` guards it again.
  Change& begin_change(Lit literal) {
    Change& change = effective_[literal];
    if (change.result.exists()) return change;
    changing_.push_back(literal);
    const Lit effective = change.in_running.exists() ? change.in_running : change.in_premise;
    change.result = change.in_premise.exists() && change.in_premise != effective ? literal : effective;
    return change;
  }

  /// Builds contains(l) for the resolvent. It becomes a new guard, unless the literal has that very guard.
  void build_contains(const Exclusions::Mentioned& mentioned, Lit pivot, std::size_t step) {
    Change& change = begin_change(mentioned.literal);
    const Choice choice = mentioned.needs_kept_parent ? choice_in(mentioned.round, pivot, step) : Choice();
    const auto via = [&](Lit effective, Signal is_kept) {
      return effective.exists() ? aig_.create_and(result_.contains(effective, mentioned.round), is_kept)
                                : always_false;
    };
    const Signal via_running = via(change.in_running, choice.keeps_running);
    const Signal via_premise = via(change.in_premise, choice.keeps_premise);
    const Signal contains = aig_.create_or(via_running, via_premise);
    limits::require(result_.contains_gates.total(), limits::count, "guards");
    const auto position = static_cast<std::uint32_t>(result_.contains_gates.total());
    result_.contains_gates.push({via_running, via_premise, contains});
    if (contains != result_.contains(change.result, mentioned.round))
      new_guards_.push_back({mentioned.literal, {}, mentioned.round, position});
  }

  /// The parents that are kept when the winner moves in that round.
  Choice choice_in(std::uint32_t round, Lit pivot, std::size_t step) const {
    if (game_.depth(pivot.var()) < round) {
      const Signal takes_premise = result_.steps[step].takes_premise();
      return {.keeps_running = ~takes_premise, .keeps_premise = takes_premise};
    }
    const std::span<const Choice> choices = result_.choices[step];
    const auto later = std::ranges::upper_bound(choices, round, {}, &Choice::round);
    assert(later != choices.begin() && (later - 1)->round == round);
    return *(later - 1);
  }

  /// Builds the effective literals again that have got new guards, each once however many of its guards
  /// change.
  void apply_new_guards() {
    std::ranges::sort(new_guards_, {}, &Guard::literal);
    for (auto next = new_guards_.begin(); next != new_guards_.end();) {
      const Lit literal = next->literal;
      Lit& effective = effective_[literal].result;
      guards_.clear();
      for (; next != new_guards_.end() && next->literal == literal; ++next) guards_.push_back(*next);
      for (; result_.is_guarded(effective); effective = result_.guard(effective).inner)
        guards_.push_back(result_.guard(effective));
      // Of two guards for one round the newer stays, whose gates have the higher position.
      std::ranges::sort(guards_, {}, [](const Guard& guard) { return std::pair(guard.round, ~guard.gates); });
      const auto same_round = [](const Guard& a, const Guard& b) { return a.round == b.round; };
      guards_.erase(std::unique(guards_.begin(), guards_.end(), same_round), guards_.end());
      for (Guard guard : guards_) {
        guard.inner = effective;
        if (result_.gates_of(guard).contains != always_true) effective = add_guard(guard);
      }
    }
    new_guards_.clear();
  }

  Lit add_guard(const Guard& guard) {
    limits::require(result_.guards.size(), limits::count, "guards");
    const Lit effective(result_.guarded_variables().last);
    result_.guards.push_back(guard);
    return effective;
  }

  const Game& game_;
  const Exclusions& exclusions_;
  Aig& aig_;
  RestrictedProof result_;
  /// What stands for each literal in the two parents and in the resolvent. Between two resolutions only
  /// `in_running` is set, and only for the literals of the running clause.
  LitMap<Change> effective_;
  /// The literals of the current resolvent for which `begin_change` was called.
  std::vector<Lit> changing_;
  /// The guards that the current resolution has made, still without their `inner`.
  std::vector<Guard> new_guards_;
  /// The guards of the one effective literal that `apply_new_guards` is building.
  std::vector<Guard> guards_;
};

}  // namespace

Signal RestrictedProof::contains(Lit effective, std::uint32_t round) const {
  for (; is_guarded(effective); effective = guard(effective).inner) {
    if (guard(effective).round == round) return gates_of(guard(effective)).contains;
  }
  return always_true;
}

RestrictedProof restrict_proof(const CheckedProof& proof, const PostponedReductions& postponed,
                               const Exclusions& exclusions, Aig& aig) {
  ProofRestrictor restrictor(proof, exclusions, aig);
  for (const Inference& inference : proof.inferences()) restrictor.add(inference, postponed);
  return std::move(restrictor).finish();
}

void choose_by_pivot(RestrictedProof& restricted, std::size_t step, Signal pivot, Aig& aig) {
  const std::span<const Choice> choices = restricted.choices[step];
  restricted.steps[step].last =
      after_test(choices.empty() ? Choice() : choices.back(), Parent::Running, pivot, aig);
}

}  // namespace qwitness
