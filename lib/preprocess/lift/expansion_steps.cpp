// The steps of a `ClauseLifter` for universal expansion. That replaces  forall u exists Z. F  by F[u := 0] &
// F[u := 1, Z := Z'],  where Z' are fresh copies of the inner existential variables Z. A clause of F has an
// *instance* in each half, unless the value of u satisfies it.
//
// The lifter keeps a *signal* of the witness's circuit for each variable, and a RUP *lemma* for each clause,
// which is the clause over those signals. `cite` appends hints that act as a clause's lemma, `prove` derives
// a clause's lemma from hints, and `draft_.prove` derives any other clause of signals.

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "preprocess/lift/clause_lifter.hpp"
#include "preprocess/map/map.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// For a Skolem witness: each z becomes ite(u, z', z). A clause then follows from its two instances, by a
/// case split on u.
void ClauseLifter::undo_expansion(const Expansion& expansion) {
  // The hints for each clause's instances under u = 0 and u = 1, taken before the signals change.
  std::vector<std::array<Hints, 2>> instances(expansion.clauses.size());
  for (std::size_t i = 0; i < instances.size(); ++i) {
    if (!needed_.is_needed_beyond(step_, expansion.clauses[i].clause)) continue;
    cite(expansion.clauses[i].if_false, instances[i][0]);
    cite(expansion.clauses[i].if_true, instances[i][1]);
  }
  const Signal universal = signal(Lit(expansion.universal));
  for (const auto& [original, if_true] : expansion.copies) {
    const Signal if_false = signal(Lit(original));
    const Signal choice = draft_.aig().create_ite(universal, signal(Lit(if_true)), if_false);
    versions_.replace(Lit(original), choice);
    marks_[Lit(original)] = 1;
  }
  for (std::size_t i = 0; i < instances.size(); ++i) {
    const ClauseRef clause = expansion.clauses[i].clause;
    if (!needed_.is_needed_beyond(step_, clause)) continue;
    // First the lemma (u, clause) from the instance for u = 0, and then the clause from the one for u = 1.
    Hints choices;
    std::vector<Signal> or_universal{universal};
    for (const Lit literal : map_[clause]) {
      if (marks_[Lit(literal.var())] != 0) cite_ite(draft_.aig(), signal(literal), choices);
      or_universal.push_back(signal(literal));
    }
    hints_ = choices;
    append(hints_, instances[i][0]);
    hints_ = {draft_.prove(or_universal, hints_)};
    append(hints_, choices);
    append(hints_, instances[i][1]);
    prove(clause, hints_);
  }
  for (const Expansion::Copy& copy : expansion.copies) marks_[Lit(copy.original)] = 0;
}

/// For a Herbrand witness: the instances become annotated clauses, as in ∀Exp+Res, from whose resolvents the
/// `Unfolding` makes the function of u. That function defines the signal that u has had so far, and u gets a
/// new signal that is *open*, or not yet defined.
void ClauseLifter::redo_expansion(const Expansion& expansion) {
  const auto is_needed = [&](ClauseRef clause) { return needed_.is_needed_beyond(step_, clause); };
  std::vector<Hint> lemmas;
  for (const auto& [clause, if_false, if_true] : expansion.clauses) {
    const bool is_used = is_needed(if_true) || (if_false != clause && is_needed(if_false));
    lemmas.push_back(is_used ? current_lemma(clause) : Hint::none());
  }
  const Signal universal = signal(Lit(expansion.universal));
  versions_.replace(Lit(expansion.universal), draft_.create_open());
  // If no copy for true is needed, the universal is simply false.
  const bool needs_copies = std::ranges::any_of(expansion.clauses, is_needed, &Expansion::Instances::if_true);
  if (needs_copies) {
    unfolding_.expand(universal, map_.block_of(expansion.universal));
    for (const auto& [original, if_true] : expansion.copies)
      versions_.replace(Lit(if_true), unfolding_.copy(signal(Lit(original))));
  } else {
    draft_.define(universal, always_false);
  }
  for (std::size_t i = 0; i < lemmas.size(); ++i) {
    const auto& [clause, if_false, if_true] = expansion.clauses[i];
    if (is_needed(if_true)) set_lemma(if_true, unfolding_.instance(lemmas[i], /*value=*/true));
    if (if_false == clause || !is_needed(if_false)) continue;
    hints_ = {Hint::gate(universal), lemmas[i]};
    if (needs_copies) {
      set_lemma(if_false, unfolding_.instance(lemmas[i], /*value=*/false));
    } else {
      prove(if_false, hints_);
    }
  }
}

}  // namespace qwitness
