// The steps of a `ClauseLifter` that give a pivot a new signal: universal reduction, blocked clauses and
// literals, and QRAT. Each builds its condition, flips the pivot where that is true, and then proves the
// step's clause. A *partner* is a clause with the negated pivot. The flip may falsify that literal, so each
// partner is proved again. The *outer part* of a clause is its other literals that are not right of the
// pivot.
//
// The lifter keeps a *signal* of the witness's circuit for each variable, and a RUP *lemma* for each clause,
// which is the clause over those signals. clause_lifter.hpp has the equations of a flip. `cite` appends hints
// that act as a clause's lemma, and `prove` derives a clause's lemma from hints. A condition is a tree of AND
// gates, whose clauses are cited from the leaves to the root (`cite_upward`), from the root to all leaves
// (`cite_downward`), or from the root to one leaf (`cite_path`).

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

#include "circuit/and_tree.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/lift/clause_lifter.hpp"
#include "preprocess/lift/needed_clauses.hpp"
#include "preprocess/map/map.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

Hint ClauseLifter::flip(Lit pivot, Signal condition) {
  const Signal before = signal(pivot);
  const Signal after = draft_.create_open();
  const bool is_universal = map_.is_universal(pivot.var());
  if (is_universal) {
    draft_.define(before, after, ~condition);
  } else {
    draft_.define(~after, ~before, ~condition);
    if (winner_ == Player::Forall) unfolding_.place(after, map_.block_of(pivot.var()));
  }
  const Hint gate = Hint::gate(is_universal ? before : after);
  versions_.replace(pivot, after, gate);
  return gate;
}

/// Universal reduction, for a Herbrand witness. The condition is that the reduced clause is false, and there
/// the winner falsifies all removed literals. So the reduced clause follows from the whole one. The reduced
/// clause in turn shows that the condition is never true, so the old and new signals are equal and no partner
/// needs a lemma.
void ClauseLifter::lift_reduction(const MapStep& step) {
  std::vector<Signal> negated;
  for (const Lit literal : map_[step.other]) {
    negated.push_back(~signal(literal));
    marks_[literal] = 1;
  }
  const AndTree rest_is_false(draft_.aig(), negated);
  Hints cited;
  cite(step.clause, cited);
  hints_.clear();
  cite_upward(rest_is_false, hints_);
  std::vector<Lit> reduced;
  for (const Lit literal : map_[step.clause]) {
    if (std::exchange(marks_[literal], 0) != 0) continue;
    reduced.push_back(literal);
    hints_.push_back(Hint::gate(signal(literal)));
  }
  std::vector<Signal> after;
  for (const Lit literal : reduced) {
    after.push_back(draft_.create_open());
    draft_.define(signal(literal), after.back(), ~rest_is_false.root());
  }
  append(hints_, cited);
  // With the reduced clause false, the condition is true, the removed literals are false, and so is the whole
  // clause.
  prove(step.other, hints_);

  hints_.clear();
  cite_downward(rest_is_false, hints_);
  cite(step.other, hints_);
  const Hint never_applies = unfolding_.derive(std::array{~rest_is_false.root()}, hints_);
  for (std::size_t i = 0; i < reduced.size(); ++i) {
    const Signal before = signal(reduced[i]);
    const Hint gate = Hint::gate(before);
    versions_.replace(reduced[i], after[i], gate,
                      draft_.prove({before, ~after[i]}, std::array{never_applies, gate}));
  }
}

std::vector<Lit> ClauseLifter::negated_outer_part(ClauseRef clause, const MapStep& step) const {
  std::vector<Lit> negated;
  for (const Lit literal : map_[clause]) {
    if (map_.is_outer(literal, step)) negated.push_back(~literal);
  }
  return negated;
}

std::vector<ClauseRef> ClauseLifter::needed_partners(Lit pivot) {
  std::erase_if(partners_[~pivot],
                [&](ClauseRef clause) { return !needed_.is_needed_beyond(step_, clause); });
  return partners_[~pivot];
}

/// The cube says that the outer part of the step's clause is false, and that its covered literal, if it has
/// one, is true. Where each partner has a literal of the cube, the other literals protect nothing, and are
/// left out. That saves their gates. A pure literal has no partner, and so becomes a constant.
std::vector<Lit> ClauseLifter::blocking_cube(const MapStep& step, ClauseRefs partners) {
  constexpr std::uint32_t in_cube = 1;
  constexpr std::uint32_t needed = 2;
  std::vector<Lit> cube = negated_outer_part(step.clause, step);
  for (const Lit literal : cube) marks_[literal] = in_cube;
  if (step.cover.exists()) marks_[cube.emplace_back(step.cover)] = needed;
  const bool each_has_one = std::ranges::all_of(partners, [&](ClauseRef partner) {
    const Literals literals = map_[partner];
    const auto best = std::ranges::max_element(literals, {}, [&](Lit literal) { return marks_[literal]; });
    if (marks_[*best] == 0) return false;
    marks_[*best] = needed;
    return true;
  });
  std::vector<Lit> kept;
  for (const Lit literal : cube) {
    if (!each_has_one || marks_[literal] == needed) kept.push_back(literal);
  }
  for (const Lit literal : cube) marks_[literal] = 0;
  return kept;
}

/// A blocked clause or literal. The condition is the `blocking_cube`. A partner stays true where the pivot
/// flips: it has a literal of that cube, or else its *case*, the hints that the step lists for it, refutes
/// the cube together with the partner's falsity.
void ClauseLifter::lift_blocked(const MapStep& step) {
  const std::vector<ClauseRef> partners = needed_partners(step.pivot);
  const std::vector<Lit> cube = blocking_cube(step, partners);
  const AndTree condition(draft_.aig(), versions_.signals(cube));
  for (std::size_t i = 0; i < cube.size(); ++i) marks_[cube[i]] = static_cast<std::uint32_t>(i + 1);
  std::vector<std::pair<ClauseRef, ClauseRefs>> cases;
  for_each_case(map_.hints(step_),
                [&](ClauseRef partner, ClauseRefs hints) { cases.emplace_back(partner, hints); });
  const auto partner_of = [](const auto& pair) { return pair.first; };
  std::ranges::sort(cases, {}, partner_of);

  // All clauses are cited before the pivot changes, so that they act over its old signal.
  std::vector<std::size_t> gate_places;
  FlatLists<Hint> reasons;
  for (const ClauseRef partner : partners) {
    hints_.clear();
    // The partner is assumed false over the pivot's new signal, and holds over the old one. So the pivot has
    // flipped, and the condition is true. A step that gives no reason against that is rejected when the lemma
    // fails.
    cite(partner, hints_);
    gate_places.push_back(hints_.size());
    // The gate of the flip goes here, once it exists.
    hints_.emplace_back();
    const Literals literals = map_[partner];
    const auto shared = std::ranges::find_if(literals, [&](Lit literal) { return marks_[literal] != 0; });
    const auto own_case = std::ranges::lower_bound(cases, partner, {}, partner_of);
    if (shared != literals.end()) {
      cite_path(condition, marks_[*shared] - 1, hints_);
    } else if (own_case != cases.end() && own_case->first == partner) {
      cite_downward(condition, hints_);
      for (const ClauseRef hint : own_case->second) cite(hint, hints_);
    }
    reasons.add(hints_);
  }
  for (const Lit literal : cube) marks_[literal] = 0;
  // The clause from which the step's own follows: the one before the reduction, or the one with the cover.
  Hints source;
  cite(step.rule == MapRule::ReduceBlocked ? step.clause : step.other, source);

  const Hint gate = flip(step.pivot, condition.root());
  for (std::size_t i = 0; i < partners.size(); ++i) {
    hints_.assign(reasons[i].begin(), reasons[i].end());
    hints_[gate_places[i]] = gate;
    prove(partners[i], hints_);
  }
  // With the step's clause false, its outer part is. Without a cover, the condition is then true, and the
  // flip makes an existential pivot true, or falsifies the universal one in `source`. With a cover, the false
  // pivot makes the condition false, hence the cover, and hence `source`.
  hints_.clear();
  cite_upward(condition, hints_);
  hints_.push_back(gate);
  if (step.cover.exists()) cite_downward(condition, hints_);
  append(hints_, source);
  prove(proved_at(step, winner_), hints_);
}

/// QRAT. The condition is that each partner has a true outer part, so a flip harms none. The *case* of a
/// partner, which is the hints that the step lists for it, derives the step's clause joined with that outer
/// part. So the condition is true where the clause is false.
void ClauseLifter::lift_rat(const MapStep& step) {
  const ClauseRef proved = proved_at(step, winner_);
  const std::vector<ClauseRef> partners = needed_partners(step.pivot);
  std::unordered_map<ClauseRef, ClauseRefs> cases;
  for_each_case(map_.hints(step_),
                [&](ClauseRef partner, ClauseRefs hints) { cases.emplace(partner, hints); });
  std::vector<AndTree> outer_is_false;
  std::vector<Signal> outer_is_true;
  std::vector<Hints> reasons(partners.size());
  Hints clause_hints;
  for (std::size_t i = 0; i < partners.size(); ++i) {
    outer_is_false.emplace_back(draft_.aig(), versions_.signals(negated_outer_part(partners[i], step)));
    outer_is_true.push_back(~outer_is_false.back().root());
    hints_.clear();
    cite_downward(outer_is_false.back(), hints_);
    for (const ClauseRef hint : cases[partners[i]]) cite(hint, hints_);
    std::vector<Signal> lemma{outer_is_true.back()};
    for (const Lit literal : map_[proved]) lemma.push_back(signal(literal));
    clause_hints.push_back(unfolding_.derive(lemma, hints_));
    cite(partners[i], reasons[i]);
  }
  const AndTree condition(draft_.aig(), outer_is_true);
  Hints source;
  if (step.rule == MapRule::ReduceRat) cite(step.clause, source);

  const Hint gate = flip(step.pivot, condition.root());
  for (std::size_t i = 0; i < partners.size(); ++i) {
    // A partner that the flip falsifies has a false outer part, yet a flip needs the condition true.
    reasons[i].push_back(gate);
    cite_path(condition, i, reasons[i]);
    cite_upward(outer_is_false[i], reasons[i]);
    prove(partners[i], reasons[i]);
  }
  // The lemmas (outer part is true, clause) are over the pivot's old signal. So the gate is cited twice: to
  // carry a false existential pivot to that signal, and to flip the pivot once the condition is true.
  clause_hints.insert(clause_hints.begin(), gate);
  cite_upward(condition, clause_hints);
  clause_hints.push_back(gate);
  append(clause_hints, source);
  prove(proved, clause_hints);
}

}  // namespace qwitness
