#include "witness/strategy/polarity/postponed_reductions.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <iterator>

#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/game.hpp"
#include "witness/strategy/polarity/literal_set.hpp"

namespace qwitness {

namespace {

LiteralSet winners_literals_in_axioms(const CheckedProof& proof) {
  LiteralSet found(proof.game().size());
  for (const Inference& inference : proof.inferences()) {
    for (const Lit literal : inference.is_axiom() ? inference.literals() : Literals()) {
      if (proof.game().is_winners(literal.var())) found.insert(literal);
    }
  }
  return found;
}

}  // namespace

PostponedReductions postpone_reductions(const CheckedProof& proof) {
  assert(!proof.rules().winner_pivots);
  const Game& game = proof.game();
  PostponedReductions postponed;
  const LiteralSet in_axioms = winners_literals_in_axioms(proof);
  const auto is_pure = [&](Lit literal) {
    return in_axioms.contains(literal) && !in_axioms.contains(~literal);
  };
  std::ranges::copy_if(in_axioms.literals(), std::back_inserter(postponed.pure_literals), is_pure);

  // Each inference is replayed on the new conclusions of its premises, and then reduced fully.
  LiteralSet clause(game.size());
  for (const Inference& inference : proof.inferences()) {
    stopping_point();
    clause.assign(inference.is_axiom() ? Literals()
                                       : postponed.conclusions[index(inference.first_premise())]);
    for (const Lit literal : inference.is_axiom() ? inference.literals() : Literals()) {
      if (!is_pure(literal)) clause.insert(literal);
    }
    for (const Resolution& resolution : inference.resolutions())
      clause.resolve(resolution.pivot, postponed.conclusions[index(resolution.premise)], [](Lit) {});
    const std::uint32_t last_opponent = game.last_opponent_depth(clause.literals());
    for (const Lit literal : clause.literals()) {
      if (game.depth(literal.var()) <= last_opponent) {
        postponed.conclusions.push(literal);
      } else if (!clause.contains(~literal)) {
        postponed.removed.push(literal);
      } else if (!literal.negative()) {
        postponed.removed_mixed.push(literal.var());
      }
    }
    postponed.conclusions.close();
    postponed.removed.close();
    postponed.removed_mixed.close();
  }
  return postponed;
}

}  // namespace qwitness
