#include "certify/relation_witness.hpp"

#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "witness/embedding.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {

Witness for_relation(const Formula& relation, Witness skolem) {
  if (skolem.strategy.winner != Player::Exists) throw std::logic_error("a refutation gives no functions");
  Witness whole{Strategy(relation, Player::Exists)};
  Embedding embedding(
      skolem.strategy, [](Var var) { return input_of(Lit(var)); }, whole.strategy.aig);
  for (const Var var : relation.prefix.variables())
    whole.strategy.signals[var] = embedding(input_of(Lit(var)));
  if (!skolem.lemmas) return whole;

  // The goal clauses of the formula are the first of the relation's.
  whole.lemmas = [embedding = std::move(embedding), skolem = std::move(skolem)](LemmaWriter& writer) {
    const Clauses goal = goal_clauses(*skolem.strategy.formula, Player::Exists);
    std::vector<ClauseId> handles;
    for (std::size_t k = 0; k < goal.size(); ++k) {
      for (const Lit literal : goal[k]) writer.claim(embedding(input_of(literal)));
      writer.offer_goal(k, goal[k]);
      handles.push_back(writer.conclude());
    }
    LemmaWriter inner(writer, skolem.strategy, embedding, std::move(handles));
    skolem.lemmas(inner);
  };
  return whole;
}

}  // namespace qwitness
