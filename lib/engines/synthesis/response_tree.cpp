#include "engines/synthesis/response_tree.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "engines/circuit_qbf/argument.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "engines/synthesis/plan.hpp"

namespace qwitness {

ResponseTree::ResponseTree(WideAig& graph, const Part& part, std::vector<const Part::Response*> responses)
    : graph_(graph),
      part_(part),
      responses_(std::move(responses)),
      any_(2 * std::bit_ceil(responses_.size())),
      choices_(any_.size()) {
  assert(!responses_.empty() && !part.outputs.empty());
  for (std::size_t i = 0; i < responses_.size(); ++i) {
    any_[leaf_count() + i] = responses_[i]->condition;
    for (const Signal value : responses_[i]->values) choices_[leaf_count() + i].push_back({value});
  }
  for (std::size_t node = leaf_count(); node-- > 1;) {
    any_[node] = ~graph.all({~any_[2 * node], ~any_[2 * node + 1]});
    for (std::size_t i = 0; i < choices_[2 * node].size(); ++i) {
      const Signal left = choices_[2 * node][i].value;
      choices_[node].push_back(
          create_ite(any_[2 * node], left, chooses(node) ? choices_[2 * node + 1][i].value : left));
    }
  }
}

ResponseTree::Choice ResponseTree::create_ite(Signal condition, Signal if_true, Signal if_false) {
  if (if_true == if_false) return {if_true};
  Choice choice;
  auto next = choice.gates.begin();
  const auto create_and = [&](Signal a, Signal b) {
    const Signal gate = graph_.all({a, b});
    if (gate != a && gate != b) *next++ = gate;
    return gate;
  };
  // Beside a side that is true, the other needs no gate with the condition.
  const Signal left = if_false == always_true ? if_true : create_and(condition, if_true);
  const Signal right = if_true == always_true ? if_false : create_and(~condition, if_false);
  choice.value = ~create_and(~left, ~right);
  return choice;
}

std::vector<Signal> ResponseTree::way_to(std::size_t node) const {
  std::vector<Signal> way;
  for (; node > 1; node /= 2) {
    if (chooses(node / 2)) way.push_back(node % 2 == 0 ? any_[node] : ~any_[node - 1]);
  }
  return way;
}

std::vector<Signal> ResponseTree::claim_of(std::size_t node) const {
  std::vector<Signal> clause{~any_[node], part_.holds};
  for (const Signal signal : way_to(node)) clause.push_back(~signal);
  return clause;
}

Hints ResponseTree::prove(Level level, Substitution& substitution, Argument& argument) {
  Hints moves;
  for (std::size_t i = 0; i < part_.outputs.size(); ++i)
    moves.push_back(argument.move(part_.outputs[i], choices_[1][i].value));
  const auto cite_any = [&](std::size_t node) {
    return chooses(node) ? argument.both_ways(any_[node]) : Hint();
  };
  Hints claims(any_.size());
  for (std::size_t node = leaf_count() + responses_.size(); node-- > 1;) {
    if (node >= leaf_count()) {
      claims[node] = prove_leaf(node, level, moves, substitution, argument);
    } else if (!choices_[node].empty()) {
      claims[node] =
          argument.prove(claim_of(node), std::array{claims[2 * node], cite_any(node), claims[2 * node + 1]});
    }
  }
  Hints lemmas;
  for (std::size_t leaf = leaf_count(); leaf < leaf_count() + responses_.size(); ++leaf) {
    Hints upward;
    for (std::size_t node = leaf / 2; node > 0; node /= 2) upward.push_back(cite_any(node));
    upward.push_back(claims[1]);
    lemmas.push_back(argument.prove({~any_[leaf], part_.holds}, upward));
  }
  return lemmas;
}

Hint ResponseTree::prove_leaf(std::size_t leaf, Level level, std::span<const Hint> moves,
                              Substitution& substitution, Argument& argument) {
  std::vector<Signal> way = way_to(leaf);
  const Signal is_taken = graph_.all(way);
  Hints along_way;
  for (const Signal signal : way) along_way.push_back(argument.operand(is_taken, signal));
  const auto cite_put = [&](Signal output) {
    const auto i = static_cast<std::size_t>(
        std::lower_bound(part_.outputs.begin(), part_.outputs.end(), Signal(output.node())) -
        part_.outputs.begin());
    Hints hints = along_way;
    for (std::size_t node = leaf / 2; node > 0; node /= 2) {
      for (const Signal gate : choices_[node][i].gates) hints.push_back(argument.both_ways(gate));
    }
    hints.push_back(moves[i]);
    return argument.prove({~is_taken, ~substitution.image(output), output}, hints);
  };
  put_functions(substitution, level, part_.outputs, responses_[leaf - leaf_count()]->values);
  const Hint implication = substitution.prove(part_.holds, is_taken, cite_put, argument);
  return argument.prove(claim_of(leaf), std::array{argument.gather(is_taken), implication});
}

}  // namespace qwitness
