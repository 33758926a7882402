// The steps of a `Walk` that give one variable a new signal.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/lift/conjunction.hpp"
#include "preprocess/lift/needs.hpp"
#include "preprocess/lift/sketch.hpp"
#include "preprocess/lift/walk.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

Premise Walk::flip(Lit pivot, Signal condition) {
  const Signal before = signal(pivot);
  const Signal after = sketch_.open();
  const bool is_universal = map_.is_universal(pivot.var());
  if (is_universal) {
    sketch_.define(before, after, ~condition);
  } else {
    sketch_.define(~after, ~before, ~condition);
    if (winner_ == Player::Forall) unfolding_.place(after, map_.block_of(pivot.var()));
  }
  const Premise gate = Premise::gate(is_universal ? before : after);
  versions_.replace(pivot, after, gate);
  return gate;
}

/// Where the rest is false, the reduced literals are too. So the rest holds, the condition never applies, and
/// the old and new signals are equal.
void Walk::lift_reduction(const MapStep& step) {
  std::vector<Signal> negated;
  for (const Lit literal : map_[step.other]) {
    negated.push_back(~signal(literal));
    leaf_of_[literal] = 1;
  }
  const Conjunction rest_is_false(sketch_, negated);
  Premises cited;
  cite(step.clause, cited);
  hints_.clear();
  rest_is_false.cite_upward(hints_);
  std::vector<Lit> reduced;
  for (const Lit literal : map_[step.clause]) {
    if (std::exchange(leaf_of_[literal], 0) != 0) continue;
    reduced.push_back(literal);
    hints_.push_back(Premise::gate(signal(literal)));
  }
  std::vector<Signal> after;
  for (const Lit literal : reduced) {
    after.push_back(sketch_.open());
    sketch_.define(signal(literal), after.back(), ~rest_is_false.root());
  }
  hints_.insert(hints_.end(), cited.begin(), cited.end());
  prove(step.other, hints_);

  hints_.clear();
  rest_is_false.cite_downward(hints_);
  cite(step.other, hints_);
  const Premise never_applies = unfolding_.derive(std::array{~rest_is_false.root()}, hints_);
  for (std::size_t i = 0; i < reduced.size(); ++i) {
    const Signal before = signal(reduced[i]);
    const Premise gate = Premise::gate(before);
    versions_.replace(reduced[i], after[i], gate,
                      sketch_.prove({before, ~after[i]}, std::array{never_applies, gate}));
  }
}

std::vector<Lit> Walk::negated_outer_part(ClauseRef clause, const MapStep& step) const {
  std::vector<Lit> negated;
  for (const Lit literal : map_[clause]) {
    if (map_.is_outer(literal, step)) negated.push_back(~literal);
  }
  return negated;
}

std::vector<ClauseRef> Walk::needed_partners(Lit pivot) {
  std::erase_if(partners_[~pivot], [&](ClauseRef clause) { return !needs_.is_needed_beyond(step_, clause); });
  return partners_[~pivot];
}

/// The condition is a cube. Where it makes the pivot change, the old lemma of a partner contradicts it.
void Walk::lift_blocked(const MapStep& step) {
  std::vector<Lit> cube = negated_outer_part(step.clause, step);
  if (step.cover.exists()) cube.push_back(step.cover);
  const Conjunction condition(sketch_, versions_.signals(cube));
  for (std::size_t i = 0; i < cube.size(); ++i) leaf_of_[cube[i]] = static_cast<std::uint32_t>(i + 1);
  std::vector<std::pair<ClauseRef, ClauseRefs>> cases;
  for_each_case(map_.hints(step_),
                [&](ClauseRef partner, ClauseRefs hints) { cases.emplace_back(partner, hints); });
  const auto partner_of = [](const auto& pair) { return pair.first; };
  std::ranges::sort(cases, {}, partner_of);

  // All clauses are cited before the pivot changes, so that they act over its old signal.
  const std::vector<ClauseRef> partners = needed_partners(step.pivot);
  std::vector<std::size_t> gate_places;
  FlatLists<Premise> reasons;
  for (const ClauseRef partner : partners) {
    hints_.clear();
    cite(partner, hints_);
    gate_places.push_back(hints_.size());
    hints_.emplace_back();
    const Literals literals = map_[partner];
    const auto shared = std::ranges::find_if(literals, [&](Lit literal) { return leaf_of_[literal] != 0; });
    const auto own_case = std::ranges::lower_bound(cases, partner, {}, partner_of);
    if (shared != literals.end()) {
      condition.cite_path(leaf_of_[*shared] - 1, hints_);
    } else if (own_case != cases.end() && own_case->first == partner) {
      condition.cite_downward(hints_);
      for (const ClauseRef hint : own_case->second) cite(hint, hints_);
    }
    reasons.add(hints_);
  }
  for (const Lit literal : cube) leaf_of_[literal] = 0;
  Premises source;
  cite(step.rule == MapRule::ReduceBlocked ? step.clause : step.other, source);

  const Premise gate = flip(step.pivot, condition.root());
  for (std::size_t i = 0; i < partners.size(); ++i) {
    hints_.assign(reasons[i].begin(), reasons[i].end());
    hints_[gate_places[i]] = gate;
    prove(partners[i], hints_);
  }
  hints_.clear();
  condition.cite_upward(hints_);
  hints_.push_back(gate);
  if (step.cover.exists()) condition.cite_downward(hints_);
  hints_.insert(hints_.end(), source.begin(), source.end());
  prove(proved_at(step, winner_), hints_);
}

/// The condition is that each partner has a true outer part. The cases show that it holds where the clause
/// is false.
void Walk::lift_rat(const MapStep& step) {
  const ClauseRef proved = proved_at(step, winner_);
  const std::vector<ClauseRef> partners = needed_partners(step.pivot);
  std::unordered_map<ClauseRef, ClauseRefs> cases;
  for_each_case(map_.hints(step_),
                [&](ClauseRef partner, ClauseRefs hints) { cases.emplace(partner, hints); });
  std::vector<Conjunction> is_false;
  std::vector<Signal> is_true;
  std::vector<Premises> reasons(partners.size());
  Premises own;
  for (std::size_t i = 0; i < partners.size(); ++i) {
    is_false.emplace_back(sketch_, versions_.signals(negated_outer_part(partners[i], step)));
    is_true.push_back(~is_false.back().root());
    hints_.clear();
    is_false.back().cite_downward(hints_);
    for (const ClauseRef hint : cases[partners[i]]) cite(hint, hints_);
    std::vector<Signal> lemma{is_true.back()};
    for (const Lit literal : map_[proved]) lemma.push_back(signal(literal));
    own.push_back(unfolding_.derive(lemma, hints_));
    cite(partners[i], reasons[i]);
  }
  const Conjunction condition(sketch_, is_true);
  Premises source;
  if (step.rule == MapRule::ReduceRat) cite(step.clause, source);

  const Premise gate = flip(step.pivot, condition.root());
  for (std::size_t i = 0; i < partners.size(); ++i) {
    reasons[i].push_back(gate);
    condition.cite_path(i, reasons[i]);
    is_false[i].cite_upward(reasons[i]);
    prove(partners[i], reasons[i]);
  }
  own.insert(own.begin(), gate);
  condition.cite_upward(own);
  own.push_back(gate);
  own.insert(own.end(), source.begin(), source.end());
  prove(proved, own);
}

}  // namespace qwitness
