#include "engines/qcdcl/search/variable_order.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "core/flat_lists.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/state/state.hpp"

namespace qwitness {
namespace {

/// The weight that a bump keeps with each later conflict. It halves in about eight conflicts.
constexpr double vsids_decay = 0.92;
/// Scores are scaled down when the increment passes this, far before a double overflows.
constexpr double largest_score = 1e100;
/// Estimates of the work in *ticks*, the unit of the solver's budget. Looking at one watch is one tick. A pop
/// walks the whole height of the heap.
constexpr std::uint64_t ticks_per_pop = 12;
constexpr std::uint64_t ticks_per_bump = 4;
/// A random rank has so few bits that the scores of different ranks still differ as doubles.
constexpr int rank_bits = 20;

}  // namespace

VariableOrder::VariableOrder(SolverState& state, bool by_block)
    : state_(state),
      by_block_(by_block),
      slots_(state.variables.decidable().size(), absent),
      scores_(slots_.size()) {
  // At first the most frequent variables lead, and the outermost among equals. A seed shuffles them instead.
  const std::uint64_t seed = state.options.seed;
  VarMap<double> weight(state.variables.size());
  const Clauses& matrix = state.formula.matrix;
  for (std::size_t k = 0; k < matrix.size() && seed == 0; ++k) {
    for (const Lit literal : matrix[k]) weight[literal.var()] += 1;
  }
  for (const Var var : state.variables.decidable()) {
    const double rank =
        seed == 0 ? index(var) : static_cast<double>(mix(mix(seed) + index(var)) >> (64 - rank_bits));
    // This grows with the weight, lets the lower rank break ties, and stays below 1, so below any bumped
    // score.
    scores_[var] = 1 - 1 / (2 + weight[var] + 1 / (2 + rank));
    append(var);
  }
}

void VariableOrder::append(Var var) {
  heap_.emplace_back();
  sift_up(static_cast<std::uint32_t>(heap_.size() - 1),
          {scores_[var], by_block_ ? state_.variables.depth(var) : 0, var});
}

void VariableOrder::sift_up(std::uint32_t slot, Entry entry) {
  for (; slot > 0 && entry.precedes(heap_[(slot - 1) / 2]); slot = (slot - 1) / 2)
    put(slot, heap_[(slot - 1) / 2]);
  put(slot, entry);
}

std::optional<Var> VariableOrder::pop() {
  while (!heap_.empty()) {
    state_.statistics.ticks += ticks_per_pop;
    const Var best = heap_.front().var;
    const Entry last = heap_.back();
    heap_.pop_back();
    if (!heap_.empty()) {
      // The hole sinks to a leaf, and the last entry rises from there. It mostly belongs near the bottom.
      std::uint32_t hole = 0;
      for (std::uint32_t child = 1; child < heap_.size(); hole = child, child = 2 * child + 1) {
        child += child + 1 < heap_.size() && heap_[child + 1].precedes(heap_[child]) ? 1U : 0U;
        put(hole, heap_[child]);
      }
      sift_up(hole, last);
    }
    slots_[best] = absent;
    if (!state_.trail.is_assigned(best)) return best;
  }
  return std::nullopt;
}

void VariableOrder::set_score(Var var, double score) {
  scores_[var] = score;
  if (slots_[var] != absent) sift_up(slots_[var], {score, heap_[slots_[var]].block, var});
}

void VariableOrder::bump(std::span<const Var> variables) {
  bumped_.clear();
  for (const Var var : variables) {
    if (state_.variables.is_decidable(var)) bumped_.emplace_back(scores_[var], var);
  }
  state_.statistics.ticks += ticks_per_bump * bumped_.size();
  if (state_.options.heuristic == Heuristic::Vmtf) {
    // The bumped variables move to the front together, and keep their order.
    std::ranges::sort(bumped_);
    for (const auto& [score, var] : bumped_) set_score(var, ++increment_);
    return;
  }
  for (const auto& [score, var] : bumped_) set_score(var, score + increment_);
  // Growing the next bump has the effect of shrinking all scores.
  increment_ /= vsids_decay;
  if (increment_ < largest_score) return;
  for (double& score : scores_) score /= largest_score;
  for (Entry& entry : heap_) entry.score /= largest_score;
  increment_ /= largest_score;
}

}  // namespace qwitness
