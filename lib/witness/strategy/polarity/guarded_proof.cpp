#include "witness/strategy/polarity/guarded_proof.hpp"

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
#include "witness/strategy/polarity/late_reduction.hpp"
#include "witness/strategy/polarity/parent.hpp"

namespace qwitness {
namespace {

using Change = GuardedProof::Change;
using Choice = GuardedProof::Choice;
using Guard = GuardedProof::Guard;

/// Unless `condition` holds, keeps the tested parent alone.
Choice after_test(Choice choice, Parent tested, Signal condition, Aig& aig) {
  const bool tests_running = tested == Parent::Running;
  const Signal keeps_tested = tests_running ? choice.keeps_running : choice.keeps_premise;
  Signal& keeps_other = tests_running ? choice.keeps_premise : choice.keeps_running;
  choice.passes = aig.create_or(condition, ~keeps_tested);
  keeps_other = aig.create_and(keeps_other, choice.passes);
  return choice;
}

class Guarding {
 public:
  Guarding(const CheckedProof& proof, const Exclusions& exclusions, Aig& aig)
      : game_(proof.game()), exclusions_(exclusions), aig_(aig), proxies_(2 * game_.size()) {
    result_.first_guarded = var_at(game_.size());
    result_.steps.reserve(exclusions.tests.size());
  }

  void add(const Inference& inference, const LateReduction& late) {
    stopping_point();
    if (!inference.is_axiom()) {
      for (const Lit proxy : result_.conclusions[index(inference.first_premise())])
        proxies_[result_.literal_of(proxy)].in_running = proxy;
    }
    for (const Resolution& resolution : inference.resolutions()) resolve(resolution);

    const auto proxy_of = [&](Lit literal) {
      return inference.is_axiom() ? literal : take(literal).in_running;
    };
    const std::size_t position = result_.conclusions.size();
    for (const Lit literal : late.conclusions[position]) result_.conclusions.push(proxy_of(literal));
    for (const Lit literal : late.removed[position]) result_.removed.push(proxy_of(literal));
    for (const Var var : late.removed_two_sided[position])
      result_.removed_two_sided.push({proxy_of(Lit(var)), proxy_of(~Lit(var))});
    result_.conclusions.close();
    result_.removed.close();
    result_.removed_two_sided.close();
  }

  GuardedProof finish() && { return std::move(result_); }

 private:
  Change take(Lit literal) { return std::exchange(proxies_[literal], {}); }

  void resolve(const Resolution& resolution) {
    const std::size_t step = result_.steps.size();
    const Literals premise = result_.conclusions[index(resolution.premise)];
    for (const Lit proxy : premise) proxies_[result_.literal_of(proxy)].in_premise = proxy;
    choose(resolution.pivot, step);

    for (const Lit proxy : premise) {
      if (result_.literal_of(proxy) != ~resolution.pivot) begin_change(result_.literal_of(proxy));
    }
    for (const Exclusions::Tracked& tracked : exclusions_.tracked[step])
      track(tracked, resolution.pivot, step);
    result_.presences.close();
    apply_new_guards();

    for (const Lit literal : changing_) {
      const Change change = take(literal);
      const auto differs = [&](Lit proxy) { return proxy.exists() && proxy != change.result; };
      if (differs(change.in_running) || differs(change.in_premise)) result_.changes.push(change);
      proxies_[literal].in_running = change.result;
    }
    changing_.clear();
    result_.changes.close();
  }

  void choose(Lit pivot, std::size_t step) {
    const Lit in_running = take(pivot).in_running;
    const Lit in_premise = take(~pivot).in_premise;
    result_.steps.push_back({in_running, in_premise, {}});
    Choice choice;
    for (const Exclusions::PivotTest test : exclusions_.tests[step]) {
      const Signal has_pivot =
          result_.has(test.parent == Parent::Running ? in_running : in_premise, test.round);
      choice = after_test(choice, test.parent, has_pivot, aig_);
      choice.round = test.round;
      result_.choices.push(choice);
    }
    result_.choices.close();
    if (game_.formula().prefix.contains(pivot.var())) choose_by_pivot(result_, step, input_of(pivot), aig_);
  }

  /// A literal keeps its proxy, unless the parents disagree on it. Then only the rounds that track it guard
  /// it.
  Change& begin_change(Lit literal) {
    Change& change = proxies_[literal];
    if (change.result.exists()) return change;
    changing_.push_back(literal);
    const Lit proxy = change.in_running.exists() ? change.in_running : change.in_premise;
    change.result = change.in_premise.exists() && change.in_premise != proxy ? literal : proxy;
    return change;
  }

  void track(const Exclusions::Tracked& tracked, Lit pivot, std::size_t step) {
    Change& change = begin_change(tracked.literal);
    const Choice choice = tracked.follows_choice ? choice_in(tracked.round, pivot, step) : Choice();
    const auto via = [&](Lit proxy, Signal is_kept) {
      return proxy.exists() ? aig_.create_and(result_.has(proxy, tracked.round), is_kept) : always_false;
    };
    const Signal via_running = via(change.in_running, choice.keeps_running);
    const Signal via_premise = via(change.in_premise, choice.keeps_premise);
    const Signal has = aig_.create_or(via_running, via_premise);
    limits::require(result_.presences.total(), limits::count, "guards");
    const auto presence = static_cast<std::uint32_t>(result_.presences.total());
    result_.presences.push({via_running, via_premise, has});
    if (has != result_.has(change.result, tracked.round))
      new_guards_.push_back({tracked.literal, {}, tracked.round, presence});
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

  /// Makes each new proxy once, however many of its guards change.
  void apply_new_guards() {
    std::ranges::sort(new_guards_, {}, &Guard::literal);
    for (auto next = new_guards_.begin(); next != new_guards_.end();) {
      const Lit literal = next->literal;
      Lit& proxy = proxies_[literal].result;
      guards_.clear();
      for (; next != new_guards_.end() && next->literal == literal; ++next) guards_.push_back(*next);
      for (; result_.is_guarded(proxy); proxy = result_.guard(proxy).inner)
        guards_.push_back(result_.guard(proxy));
      // Of two guards for a round, the newer one stays.
      std::ranges::sort(guards_, {},
                        [](const Guard& guard) { return std::pair(guard.round, ~guard.presence); });
      const auto same_round = [](const Guard& a, const Guard& b) { return a.round == b.round; };
      guards_.erase(std::unique(guards_.begin(), guards_.end(), same_round), guards_.end());
      for (Guard guard : guards_) {
        guard.inner = proxy;
        if (result_.presence(guard).has != always_true) proxy = add_guard(guard);
      }
    }
    new_guards_.clear();
  }

  Lit add_guard(const Guard& guard) {
    limits::require(result_.guards.size(), limits::count, "guards");
    const Lit proxy(result_.guarded_variables().last);
    result_.guards.push_back(guard);
    return proxy;
  }

  const Game& game_;
  const Exclusions& exclusions_;
  Aig& aig_;
  GuardedProof result_;
  /// Between two resolutions, only `in_running` is set, and only for the literals of the running clause.
  LitMap<Change> proxies_;
  std::vector<Lit> changing_;
  std::vector<Guard> new_guards_;
  /// Those of the proxy that is being made.
  std::vector<Guard> guards_;
};

}  // namespace

Signal GuardedProof::has(Lit proxy, std::uint32_t round) const {
  for (; is_guarded(proxy); proxy = guard(proxy).inner) {
    if (guard(proxy).round == round) return presence(guard(proxy)).has;
  }
  return always_true;
}

GuardedProof guard_literals(const CheckedProof& proof, const LateReduction& late,
                            const Exclusions& exclusions, Aig& aig) {
  Guarding guarding(proof, exclusions, aig);
  for (const Inference& inference : proof.inferences()) guarding.add(inference, late);
  return std::move(guarding).finish();
}

void choose_by_pivot(GuardedProof& guarded, std::size_t step, Signal pivot, Aig& aig) {
  const std::span<const Choice> choices = guarded.choices[step];
  guarded.steps[step].last =
      after_test(choices.empty() ? Choice() : choices.back(), Parent::Running, pivot, aig);
}

}  // namespace qwitness
