#include "engines/bdd/minimax.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "bdd/bdd.hpp"
#include "circuit/aig.hpp"
#include "circuit/wide_aig.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/bdd/decision_graph.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"

namespace qwitness {
namespace {

constexpr std::uint64_t ticks_per_branch = 6;
constexpr std::uint64_t ticks_per_lookup = 30;
/// A state within a quantifier level gets an entry only if its search has taken this many visits. Below that,
/// searching again is cheaper than the cache misses of a larger table.
constexpr std::uint64_t visits_worth_an_entry = 32;

}  // namespace

Minimax::Minimax(const CircuitQbf& qbf, const std::vector<Var>& order, DecisionGraph graph,
                 std::uint64_t& ticks)
    : ticks_(ticks), graph_(std::move(graph)), frames_(order.size() + 1) {
  for (const Var var : order) {
    const QuantifierLevel level = qbf.graph().level(input_of(Lit(var)));
    variables_.push_back({level, qbf.player(level)});
  }
  assert(std::ranges::none_of(graph_.roots(), [&](Vertex root) { return graph_.is_constant(root); }));
  if (const std::optional<Outcome> outcome = enter(position_of_constants)) winner_ = outcome->winner;
}

void Minimax::work() {
  assert(!winner_);
  constexpr int branches_per_call = 256;
  for (int i = 0; i < branches_per_call && !winner_; ++i) {
    std::optional<Outcome> outcome = descend();
    while (outcome && depth_ > 0) outcome = ascend(*outcome);
    if (outcome) winner_ = outcome->winner;
  }
}

/// The proof has a vertex of each conjunct in each state, even where the search leaves most of them out.
bool Minimax::is_over_budget() const {
  constexpr std::uint64_t longest_path = 1'000'000;
  // So many entries take 400 MB, and their proof would take minutes. With more conjuncts, fewer are allowed.
  constexpr std::uint64_t most_entries = 16'000'000;
  constexpr std::uint64_t usual_conjuncts = 32;
  return path_size() > longest_path ||
         table_.size() * std::max<std::uint64_t>(graph_.roots().size(), usual_conjuncts) >
             most_entries * usual_conjuncts;
}

std::uint64_t Minimax::fingerprint(std::span<const Vertex> vertices, std::size_t untouched) {
  std::uint64_t sum = mix(pair_key(1, static_cast<std::uint32_t>(untouched)));
  for (const Vertex vertex : vertices) sum += mix(index(vertex));
  return sum;
}

bool Minimax::begins_level(std::size_t depth) const {
  return depth == 0 || level(frames_[depth - 1].top) != level(frames_[depth].top);
}

std::optional<Minimax::Outcome> Minimax::descend() {
  const Frame& last = frames_[depth_ - 1];
  Frame& next = frames_[depth_];
  ticks_ += ticks_per_branch + last.vertices.size() / 2;
  next.vertices.clear();
  next.untouched = last.untouched;
  BddPosition top = position_of_constants;
  for (const Vertex vertex : last.vertices) {
    const Vertex child = graph_.branch(vertex, last.top, last.value);
    const BddPosition position = graph_.position(child);
    if (position == DecisionGraph::position_of_false) {
      ++conflicts_;
      return Outcome{Player::Forall};
    }
    if (position == DecisionGraph::position_of_true) continue;
    next.vertices.push_back(child);
    top = std::min(top, position);
  }
  return enter(top);
}

std::optional<Minimax::Outcome> Minimax::enter(BddPosition top) {
  Frame& frame = frames_[depth_];
  const std::vector<Vertex>& roots = graph_.roots();
  for (; frame.untouched < roots.size() && graph_.position(roots[frame.untouched]) <= top;
       ++frame.untouched) {
    frame.vertices.push_back(roots[frame.untouched]);
    top = graph_.position(roots[frame.untouched]);
  }
  if (frame.vertices.empty()) return Outcome{Player::Exists};
  frame.top = top;
  if (variables_[top].has_entries) {
    ticks_ += ticks_per_lookup;
    const std::uint32_t entry = table_.find(fingerprint(frame.vertices, frame.untouched));
    if (entry != HashIndex::missing) return Outcome{entry % 2 == 1 ? Player::Exists : Player::Forall};
  }
  frame.value = variables_[top].phase;
  frame.is_last_value = false;
  frame.visits_before = visits_++;
  ++depth_;
  return std::nullopt;
}

std::optional<Minimax::Outcome> Minimax::ascend(Outcome outcome) {
  Frame& frame = frames_[depth_ - 1];
  Variable& variable = variables_[frame.top];
  if (outcome.winner == variable.owner) {
    variable.phase = frame.value;
    outcome.decisions.push_front(frame.value);
  } else if (!std::exchange(frame.is_last_value, true)) {
    frame.value = !frame.value;
    return std::nullopt;
  }
  --depth_;
  // The strategy is read from the table, so the first state of a level always gets an entry.
  if (begins_level(depth_) || outcome.decisions.is_full() ||
      visits_ - frame.visits_before >= visits_worth_an_entry) {
    ticks_ += ticks_per_lookup;
    variable.has_entries = true;
    table_.insert(
        fingerprint(frame.vertices, frame.untouched),
        2 * std::exchange(outcome.decisions, {}).code() + (outcome.winner == Player::Exists ? 1 : 0));
  }
  return outcome;
}

Minimax::Decisions Minimax::winning_decisions(std::span<const Vertex> state) const {
  assert(winner_ && state.size() == graph_.roots().size());
  BddPosition top = position_of_constants;
  for (const Vertex vertex : state) top = std::min(top, graph_.position(vertex));
  std::vector<Vertex> vertices;
  std::size_t untouched = 0;
  for (; untouched < state.size() && graph_.position(graph_.roots()[untouched]) <= top; ++untouched) {
    if (!graph_.is_constant(state[untouched])) vertices.push_back(state[untouched]);
  }
  const std::uint32_t entry = table_.find(fingerprint(vertices, untouched));
  if (entry == HashIndex::missing || Decisions::from_code(entry / 2).empty())
    throw std::logic_error("the transposition table has no move for a state of the strategy");
  return Decisions::from_code(entry / 2);
}

}  // namespace qwitness
