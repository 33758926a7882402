#include "preprocess/lift/walk.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/error.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/lift/conjunction.hpp"
#include "preprocess/lift/needs.hpp"
#include "preprocess/lift/sketch.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

Walk::Walk(const Map& map, Player winner, ClauseRefs wanted, Sketch& sketch,
           const std::function<Signal(Var)>& signal_of)
    : map_(map),
      winner_(winner),
      sketch_(sketch),
      needs_(map, winner, wanted),
      versions_(map, sketch, signal_of),
      unfolding_(sketch),
      partners_(2 * map.variable_count()),
      is_pivot_(2 * map.variable_count()),
      leaf_of_(2 * map.variable_count()) {
  for (const MapStep& step : map.steps()) {
    const bool may_flip = winner == Player::Exists ? drops(step.rule) : !drops(step.rule);
    if (may_flip && step.pivot.exists()) is_pivot_[step.pivot] = 1;
  }
  if (winner == Player::Exists || map.expansions().empty()) return;
  for (const Var var : first_variables(map.variable_count())) {
    if (!map.is_universal(var)) unfolding_.place(signal(Lit(var)), map.block_of(var));
  }
}

void Walk::settle(ClauseRef clause, Premise lemma) {
  if (versions_.lemma(clause).kind() == Premise::Kind::None) {
    for (const Lit literal : map_[clause]) {
      if (is_pivot_[~literal] != 0) partners_[literal].push_back(clause);
    }
  }
  versions_.settle(clause, lemma);
}

void Walk::prove(ClauseRef clause, Premises& hints) {
  settle(clause, unfolding_.derive(versions_.signals(map_[clause]), hints));
}

void Walk::prove_from(ClauseRef clause, ClauseRefs premises) {
  hints_.clear();
  for (const ClauseRef premise : premises) cite(premise, hints_);
  prove(clause, hints_);
}

Premise Walk::current_lemma(ClauseRef clause) {
  Premise lemma = versions_.lemma(clause);
  if (lemma.kind() != Premise::Kind::Lemma || !versions_.is_current(clause)) {
    prove_from(clause, std::array{clause});
    lemma = versions_.lemma(clause);
  }
  const Signals signals = versions_.signals(map_[clause]);
  if (lemma.kind() != Premise::Kind::Lemma || std::ranges::equal(sketch_.clause(lemma), signals))
    return lemma;
  hints_ = {lemma};
  return unfolding_.derive(signals, hints_);
}

void Walk::run() {
  const bool is_forward = winner_ == Player::Forall;
  const std::size_t steps = map_.steps().size();
  std::size_t expansions = 0;
  for (std::size_t turn = 0; turn < steps; ++turn) {
    step_ = is_forward ? turn : steps - 1 - turn;
    sketch_.blame(step_);
    const MapRule rule = map_.steps()[step_].rule;
    if (rule == MapRule::Expand && is_forward) {
      redo(map_.expansions()[expansions++]);
    } else if (rule == MapRule::Expand) {
      undo(map_.expansions()[map_.expansions().size() - ++expansions]);
    } else if (rule == MapRule::Close) {
      unfolding_.close();
    } else {
      lift_step();
    }
  }
}

void Walk::lift_step() {
  const MapStep& step = map_.steps()[step_];
  if (!needs_.is_needed_beyond(step_, proved_at(step, winner_))) return;
  if (reduces(step.rule) && winner_ == Player::Exists) return prove_from(step.clause, std::array{step.other});
  switch (step.rule) {
    case MapRule::AddImplied:
    case MapRule::DropImplied: return prove_from(step.clause, map_.hints(step_));
    case MapRule::AddBlocked:
    case MapRule::DropBlocked:
    case MapRule::ReduceBlocked: return lift_blocked(step);
    case MapRule::AddRat:
    case MapRule::DropRat:
    case MapRule::ReduceRat: return lift_rat(step);
    case MapRule::Reduce: return lift_reduction(step);
    default:
      assert(step.rule == MapRule::ReduceExtended);
      throw with_advice(
          Undecided("{} removes universal {} by extended universal reduction, for which no circuit is known",
                    map_.describe(step_), map_.number(step.pivot.var())),
          Advice::CheckQratDirectly);
  }
}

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
    if (literal.var() != step.pivot.var() && map_.block_of(literal.var()) < step.bound)
      negated.push_back(~literal);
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

/// Each variable becomes the copy that the universal picks. A clause follows from its two instances by cases.
void Walk::undo(const Expansion& expansion) {
  std::vector<std::array<Premises, 2>> instances(expansion.clauses.size());
  for (std::size_t i = 0; i < instances.size(); ++i) {
    if (!needs_.is_needed_beyond(step_, expansion.clauses[i].clause)) continue;
    cite(expansion.clauses[i].if_false, instances[i][0]);
    cite(expansion.clauses[i].if_true, instances[i][1]);
  }
  const Signal universal = signal(Lit(expansion.universal));
  for (const auto& [original, if_true] : expansion.copies) {
    const Signal if_false = signal(Lit(original));
    const Signal choice = sketch_.choose(universal, signal(Lit(if_true)), if_false);
    versions_.replace(Lit(original), choice);
    leaf_of_[Lit(original)] = 1;
  }
  for (std::size_t i = 0; i < instances.size(); ++i) {
    const ClauseRef clause = expansion.clauses[i].clause;
    if (!needs_.is_needed_beyond(step_, clause)) continue;
    Premises choices;
    std::vector<Signal> or_universal{universal};
    for (const Lit literal : map_[clause]) {
      if (leaf_of_[Lit(literal.var())] != 0) sketch_.cite_choice(signal(literal), choices);
      or_universal.push_back(signal(literal));
    }
    hints_ = choices;
    hints_.insert(hints_.end(), instances[i][0].begin(), instances[i][0].end());
    hints_ = {sketch_.prove(or_universal, hints_)};
    hints_.insert(hints_.end(), choices.begin(), choices.end());
    hints_.insert(hints_.end(), instances[i][1].begin(), instances[i][1].end());
    prove(clause, hints_);
  }
  for (const Expansion::Copy& copy : expansion.copies) leaf_of_[Lit(copy.original)] = 0;
}

void Walk::redo(const Expansion& expansion) {
  const auto is_needed = [&](ClauseRef clause) { return needs_.is_needed_beyond(step_, clause); };
  std::vector<Premise> lemmas;
  for (const auto& [clause, if_false, if_true] : expansion.clauses) {
    const bool is_used = is_needed(if_true) || (if_false != clause && is_needed(if_false));
    lemmas.push_back(is_used ? current_lemma(clause) : Premise());
  }
  const Signal universal = signal(Lit(expansion.universal));
  versions_.replace(Lit(expansion.universal), sketch_.open());
  // If no copy for true is needed, the universal is simply false.
  const bool is_level = std::ranges::any_of(expansion.clauses, is_needed, &Expansion::Instances::if_true);
  if (is_level) {
    unfolding_.expand(universal, map_.block_of(expansion.universal));
    for (const auto& [original, if_true] : expansion.copies)
      versions_.replace(Lit(if_true), unfolding_.copy(signal(Lit(original))));
  } else {
    sketch_.define(universal, always_false);
  }
  for (std::size_t i = 0; i < lemmas.size(); ++i) {
    const auto& [clause, if_false, if_true] = expansion.clauses[i];
    if (is_needed(if_true)) settle(if_true, unfolding_.instance(lemmas[i], true));
    if (if_false == clause || !is_needed(if_false)) continue;
    hints_ = {Premise::gate(universal), lemmas[i]};
    if (is_level) {
      settle(if_false, unfolding_.instance(lemmas[i], false));
    } else {
      prove(if_false, hints_);
    }
  }
}

}  // namespace qwitness
