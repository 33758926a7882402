#include "preprocess/lift/annotated_clause.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "circuit/signal.hpp"
#include "preprocess/lift/witness_draft.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

void AnnotatedClause::append_move(WitnessDraft& draft, Signal universal, Signal move) {
  const Signal wrongly_true = draft.aig().create_and(universal, ~move);
  const Signal wrongly_false = draft.aig().create_and(~universal, move);
  const Signal agrees = draft.aig().create_and(~wrongly_true, ~wrongly_false);
  moves.push_back({move, wrongly_true, wrongly_false, agrees, draft.aig().create_and(agrees, followed())});
}

void AnnotatedClause::cite_moves_downward(Hints& hints) const {
  for (std::size_t i = moves.size(); i-- > 0;) {
    hints.push_back(Hint::gate(moves[i].followed));
    if (!moves[i].move.is_constant()) hints.push_back(Hint::gate(moves[i].agrees));
  }
}

void AnnotatedClause::cite_moves_upward(Hints& hints) const {
  for (const UniversalMove& one : moves) {
    if (!one.move.is_constant()) hints.push_back(Hint::gate(one.agrees));
    hints.push_back(Hint::gate(one.followed));
  }
}

Hint AnnotatedClause::prove(WitnessDraft& draft, const Hints& hints, Signal side) const {
  std::vector<Signal> clause{~followed(), side};
  for (const Literal& literal : literals) clause.push_back(literal.holds);
  return draft.prove(clause, hints);
}

OpenExpansions::Variable& OpenExpansions::variable_at(Node node) {
  if (index(node) >= variables_.size()) variables_.resize(draft_.aig().node_count());
  return variables_[node];
}

void OpenExpansions::close_all() {
  closed_count_ += open_.size();
  open_.clear();
}

bool OpenExpansions::is_right_of(Signal literal, std::size_t i) const {
  return index(literal.node()) < variables_.size() && variables_[literal.node()].block > open_[i].block;
}

Signal OpenExpansions::copy(Signal literal) {
  const std::size_t expansion = closed_count_ + count() - 1;
  const Variable source = variable_at(literal.node());
  if (source.latest_copy != Node{} && variables_[source.latest_copy].expansion == expansion)
    return Signal(source.latest_copy, literal.negative());
  const Node node = draft_.create_annotated().node();
  variable_at(node) = {source.block, literal.node(), expansion};
  variables_[literal.node()].latest_copy = node;
  return Signal(node, literal.negative());
}

Signal OpenExpansions::original(Signal literal) const {
  Node node = literal.node();
  while (is_copy(node)) node = variables_[node].source;
  return Signal(node, literal.negative());
}

std::vector<bool> OpenExpansions::annotation_of(Signal literal) const {
  std::vector<bool> annotation(count());
  for (Node node = literal.node(); is_copy(node); node = variables_[node].source) {
    // A reconstruction stack that uses a copy after its expansion has been closed is wrong.
    if (variables_[node].expansion < closed_count_) draft_.reject();
    annotation[variables_[node].expansion - closed_count_] = true;
  }
  return annotation;
}

AnnotatedClause OpenExpansions::annotate(const AnnotatedClause& clause, bool value) {
  const std::size_t first = clause.moves.size();
  const auto move_at = [&](std::size_t i) { return value && i + 1 == count(); };
  AnnotatedClause annotated{{}, clause.moves, {}};
  for (std::size_t i = first; i < count(); ++i)
    annotated.append_move(draft_, universal(i), move_at(i) ? always_true : always_false);
  // The hints are gathered from the last to the first.
  Hints hints{clause.lemma};
  for (auto [name, holds] : clause.literals) {
    // The instance lacks the literal of the expanded universal, which the move falsifies.
    if (name == (universal(count() - 1) ^ value)) continue;
    for (std::size_t i = first; i < count(); ++i) {
      if (!is_right_of(name, i)) continue;
      holds = draft_.aig().create_and(holds, universal(i) ^ !move_at(i));
      hints.push_back(Hint::gate(holds));
    }
    annotated.literals.push_back({value && is_inner(name) ? copy(name) : name, holds});
  }
  for (std::size_t i = first; i < count(); ++i) hints.push_back(Hint::gate(annotated.moves[i].followed));
  std::ranges::reverse(hints);
  annotated.lemma = annotated.prove(draft_, hints);
  return annotated;
}

void OpenExpansions::cite_holding(Signal literal, Hints& hints) {
  if (!is_inner(literal)) return;
  const std::vector<bool> annotation = annotation_of(literal);
  const auto first = static_cast<std::ptrdiff_t>(hints.size());
  Signal holds = original(literal);
  for (std::size_t i = 0; i < count(); ++i) {
    if (!is_right_of(literal, i)) continue;
    holds = draft_.aig().create_and(holds, universal(i) ^ !annotation[i]);
    hints.push_back(Hint::gate(holds));
  }
  std::reverse(hints.begin() + first, hints.end());
}

}  // namespace qwitness
