// The steps of a `Walk` that undo an expansion for a Skolem witness, and redo it for a Herbrand witness.

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "preprocess/lift/sketch.hpp"
#include "preprocess/lift/walk.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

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
    const Signal choice = sketch_.create_ite(universal, signal(Lit(if_true)), if_false);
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
    if (is_needed(if_true)) settle(if_true, unfolding_.instance(lemmas[i], /*value=*/true));
    if (if_false == clause || !is_needed(if_false)) continue;
    hints_ = {Premise::gate(universal), lemmas[i]};
    if (is_level) {
      settle(if_false, unfolding_.instance(lemmas[i], /*value=*/false));
    } else {
      prove(if_false, hints_);
    }
  }
}

}  // namespace qwitness
