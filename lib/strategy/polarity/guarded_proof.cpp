#include "strategy/polarity/guarded_proof.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "check/checked_proof.hpp"
#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "proof/game.hpp"
#include "strategy/polarity/exclusions.hpp"
#include "strategy/polarity/late_reduction.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

using Change = GuardedProof::Change;
using Choice = GuardedProof::Choice;
using Guard = GuardedProof::Guard;

/// Unless `condition` holds, keeps the tested parent alone.
Choice after_test(Choice choice, Exclusions::PivotTest test, Signal condition, Aig& aig) {
  const bool tests_running = test.parent == Parent::Running;
  const Signal keeps_tested = tests_running ? choice.keeps_running : choice.keeps_premise;
  Signal& keeps_other = tests_running ? choice.keeps_premise : choice.keeps_running;
  choice.passes = aig.either(condition, ~keeps_tested);
  keeps_other = aig.both(keeps_other, choice.passes);
  choice.round = test.round;
  return choice;
}

class Guarding {
 public:
  Guarding(const CheckedProof& proof, const Exclusions& exclusions, Aig& aig)
      : game_(proof.game()), exclusions_(exclusions), aig_(aig), terms_(2 * game_.size()) {
    result_.first_guarded = var_at(game_.size());
    result_.steps.reserve(exclusions.tests.size());
  }

  void add(const Inference& inference, const LateReduction& late) {
    const bool is_axiom = inference.start() != Inference::Start::Premise;
    for (const Lit term :
         is_axiom ? inference.literals() : result_.conclusions[index(inference.first_premise())])
      terms_[result_.literal_of(term)].in_running = term;
    for (const Resolution& resolution : inference.resolutions()) resolve(resolution);

    const std::size_t position = result_.conclusions.size();
    for (const Lit literal : late.conclusions[position]) result_.conclusions.push(take(literal).in_running);
    for (const Lit literal : late.removed[position]) result_.removed.push(take(literal).in_running);
    for (const Var var : late.removed_two_sided[position])
      result_.removed_two_sided.push({take(Lit(var)).in_running, take(~Lit(var)).in_running});
    result_.conclusions.close();
    result_.removed.close();
    result_.removed_two_sided.close();
  }

  GuardedProof finish() && { return std::move(result_); }

 private:
  Change take(Lit literal) { return std::exchange(terms_[literal], {}); }

  void resolve(const Resolution& resolution) {
    const std::size_t step = result_.steps.size();
    const Literals premise = result_.conclusions[index(resolution.premise)];
    for (const Lit term : premise) terms_[result_.literal_of(term)].in_premise = term;
    choose(resolution.pivot, step);

    for (const Lit term : premise) {
      if (result_.literal_of(term) != ~resolution.pivot) begin_change(result_.literal_of(term));
    }
    for (const Exclusions::Tracked& tracked : exclusions_.tracked[step])
      track(tracked, resolution.pivot, step);
    result_.presences.close();

    for (const Lit literal : changing_) {
      const Change change = take(literal);
      const auto differs = [&](Lit term) { return term.exists() && term != change.result; };
      if (differs(change.in_running) || differs(change.in_premise)) result_.changes.push(change);
      terms_[literal].in_running = change.result;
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
      choice = after_test(choice, test, has_pivot, aig_);
      result_.choices.push(choice);
    }
    result_.choices.close();
    if (game_.formula().prefix.contains(pivot.var())) choose_by_pivot(result_, step, input_of(pivot), aig_);
  }

  /// A literal keeps its term, unless the parents disagree on it. Then only the rounds that track it guard
  /// it.
  Change& begin_change(Lit literal) {
    Change& change = terms_[literal];
    if (change.result.exists()) return change;
    changing_.push_back(literal);
    const Lit term = change.in_running.exists() ? change.in_running : change.in_premise;
    change.result = change.in_premise.exists() && change.in_premise != term ? literal : term;
    return change;
  }

  void track(const Exclusions::Tracked& tracked, Lit pivot, std::size_t step) {
    Change& change = begin_change(tracked.literal);
    const Choice choice = tracked.follows_choice ? choice_in(tracked.round, pivot, step) : Choice();
    const auto via = [&](Lit term, Signal is_kept) {
      return term.exists() ? aig_.both(result_.has(term, tracked.round), is_kept) : always_false;
    };
    const Signal via_running = via(change.in_running, choice.keeps_running);
    const Signal via_premise = via(change.in_premise, choice.keeps_premise);
    const Signal has = aig_.either(via_running, via_premise);
    limits::require(result_.presences.total(), limits::count, "guards");
    const auto presence = static_cast<std::uint32_t>(result_.presences.total());
    result_.presences.push({via_running, via_premise, has});
    if (has == result_.has(change.result, tracked.round)) return;
    change.result = without_round(change.result, tracked.round);
    if (has != always_true)
      change.result = add_guard({tracked.literal, change.result, tracked.round, presence});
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

  Lit without_round(Lit term, std::uint32_t round) {
    if (result_.has(term, round) == always_true) return term;
    outer_guards_.clear();
    for (; result_.guard(term).round != round; term = result_.guard(term).inner)
      outer_guards_.push_back(result_.guard(term));
    term = result_.guard(term).inner;
    for (Guard guard : outer_guards_) {
      guard.inner = term;
      term = add_guard(guard);
    }
    return term;
  }

  Lit add_guard(const Guard& guard) {
    limits::require(result_.guards.size(), limits::count, "guards");
    const Lit term(result_.guarded_variables().last);
    result_.guards.push_back(guard);
    return term;
  }

  const Game& game_;
  const Exclusions& exclusions_;
  Aig& aig_;
  GuardedProof result_;
  /// Between two resolutions, only `in_running` is set, and only for the literals of the running clause.
  LitMap<Change> terms_;
  std::vector<Lit> changing_;
  std::vector<Guard> outer_guards_;
};

}  // namespace

Signal GuardedProof::has(Lit term, std::uint32_t round) const {
  for (; is_guarded(term); term = guard(term).inner) {
    if (guard(term).round == round) return presence(guard(term)).has;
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
      after_test(choices.empty() ? Choice() : choices.back(), {0, Parent::Running}, pivot, aig);
}

}  // namespace qwitness
