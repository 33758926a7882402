#include "preprocess/lift/copied_clause.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "circuit/signal.hpp"
#include "preprocess/lift/sketch.hpp"

namespace qwitness {

void CopiedClause::append_level(Sketch& sketch, Signal universal, Signal move) {
  const Signal above = sketch.create_and(universal, ~move);
  const Signal below = sketch.create_and(~universal, move);
  const Signal agrees = sketch.create_and(~above, ~below);
  levels.push_back({move, above, below, agrees, sketch.create_and(agrees, followed())});
}

void CopiedClause::cite_downward(Premises& hints) const {
  for (std::size_t level = levels.size(); level-- > 0;) {
    hints.push_back(Premise::gate(levels[level].followed));
    if (!levels[level].move.is_constant()) hints.push_back(Premise::gate(levels[level].agrees));
  }
}

void CopiedClause::cite_upward(Premises& hints) const {
  for (const LevelMove& level : levels) {
    if (!level.move.is_constant()) hints.push_back(Premise::gate(level.agrees));
    hints.push_back(Premise::gate(level.followed));
  }
}

Premise CopiedClause::prove(Sketch& sketch, const Premises& hints, Signal side) const {
  std::vector<Signal> clause{~followed(), side};
  for (const Literal& literal : literals) clause.push_back(literal.is_met);
  return sketch.prove(clause, hints);
}

Copies::Variable& Copies::variable_at(Node node) {
  if (index(node) >= variables_.size()) variables_.resize(sketch_.node_count());
  return variables_[node];
}

void Copies::close_levels() {
  closed_ += levels_.size();
  levels_.clear();
}

bool Copies::is_right_of(Signal literal, std::size_t level) const {
  return index(literal.node()) < variables_.size() && variables_[literal.node()].block > levels_[level].block;
}

Signal Copies::copy(Signal literal) {
  const std::size_t expansion = closed_ + depth() - 1;
  const Variable original = variable_at(literal.node());
  if (original.latest_copy != Node{} && variables_[original.latest_copy].expansion == expansion)
    return Signal(original.latest_copy, literal.negative());
  const Node node = sketch_.phantom().node();
  variable_at(node) = {original.block, literal.node(), expansion};
  variables_[literal.node()].latest_copy = node;
  return Signal(node, literal.negative());
}

Signal Copies::real(Signal literal) const {
  Node node = literal.node();
  while (is_copy(node)) node = variables_[node].source;
  return Signal(node, literal.negative());
}

std::vector<bool> Copies::moves_of(Signal literal) const {
  std::vector<bool> moves(depth());
  for (Node node = literal.node(); is_copy(node); node = variables_[node].source) {
    if (variables_[node].expansion < closed_) sketch_.reject();
    moves[variables_[node].expansion - closed_] = true;
  }
  return moves;
}

CopiedClause Copies::deepen(const CopiedClause& clause, std::size_t depth, bool value) {
  const std::size_t first = clause.levels.size();
  const auto move_at = [&](std::size_t level) { return value && level + 1 == depth; };
  CopiedClause deeper{{}, clause.levels, {}};
  for (std::size_t level = first; level < depth; ++level)
    deeper.append_level(sketch_, universal(level), always_false ^ move_at(level));
  // The hints are gathered from the last to the first.
  Premises hints{clause.lemma};
  for (auto [name, is_met] : clause.literals) {
    if (name == (universal(depth - 1) ^ value)) continue;
    for (std::size_t level = first; level < depth; ++level) {
      if (!is_right_of(name, level)) continue;
      is_met = sketch_.create_and(is_met, universal(level) ^ !move_at(level));
      hints.push_back(Premise::gate(is_met));
    }
    deeper.literals.push_back({value && is_inner(name) ? copy(name) : name, is_met});
  }
  for (std::size_t level = first; level < depth; ++level)
    hints.push_back(Premise::gate(deeper.levels[level].followed));
  std::ranges::reverse(hints);
  deeper.lemma = deeper.prove(sketch_, hints);
  return deeper;
}

void Copies::cite_meeting(Signal literal, Premises& hints) {
  if (!is_inner(literal)) return;
  const std::vector<bool> moves = moves_of(literal);
  const auto first = static_cast<std::ptrdiff_t>(hints.size());
  Signal is_met = real(literal);
  for (std::size_t level = 0; level < depth(); ++level) {
    if (!is_right_of(literal, level)) continue;
    is_met = sketch_.create_and(is_met, universal(level) ^ !moves[level]);
    hints.push_back(Premise::gate(is_met));
  }
  std::reverse(hints.begin() + first, hints.end());
}

}  // namespace qwitness
