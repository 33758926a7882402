#include "strategy/polarity/late_reduction.hpp"

#include <cassert>
#include <cstdint>

#include "check/checked_proof.hpp"
#include "core/literal.hpp"
#include "proof/game.hpp"
#include "strategy/polarity/literal_set.hpp"

namespace qwitness {

LateReduction reduce_late(const CheckedProof& proof) {
  assert(!proof.rules().winner_pivots);
  const Game& game = proof.game();
  LateReduction late;
  LiteralSet clause(game.size());
  for (const Inference& inference : proof.inferences()) {
    const bool is_axiom = inference.start() != Inference::Start::Premise;
    clause.assign(is_axiom ? inference.literals() : late.conclusions[index(inference.first_premise())]);
    for (const Resolution& resolution : inference.resolutions()) {
      clause.erase(resolution.pivot);
      for (const Lit literal : late.conclusions[index(resolution.premise)]) {
        if (literal != ~resolution.pivot) clause.insert(literal);
      }
    }
    const std::uint32_t last_opponent = game.last_opponent_depth(clause.literals());
    for (const Lit literal : clause.literals()) {
      if (game.depth(literal.var()) <= last_opponent) {
        late.conclusions.push(literal);
      } else if (!clause.contains(~literal)) {
        late.removed.push(literal);
      } else if (!literal.negative()) {
        late.removed_two_sided.push(literal.var());
      }
    }
    late.conclusions.close();
    late.removed.close();
    late.removed_two_sided.close();
  }
  return late;
}

}  // namespace qwitness
