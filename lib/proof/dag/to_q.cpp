#include "proof/dag/to_q.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/resolution_dag.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {
namespace {

/// Removes the D-reductions of one block. Those of the blocks before it are gone already.
///
/// To drop a resolution on p, the subproof of a clause C is rebuilt twice: with each resolution on that
/// variable replaced by its premise with p, and then by its premise with -p. These two *halves* derive
/// subsets of (C, p) and (C, -p), and one resolution joins them.
class BlockRewriter {
 public:
  BlockRewriter(const Game& game, ResolutionDag& dag, std::uint32_t depth)
      : game_(game), dag_(dag), depth_(depth), rewritten_(dag.size()), is_dropped_(2 * game.size()) {}

  StepId run(StepId root) {
    for (const StepId step : dag_.ancestors(root)) {
      rewritten_[step] = rebuild(step, [&](StepId premise) { return rewritten_[premise]; });
      // A clash spreads down to the first clause that would reduce the block, and is mended there.
      if (!rewritten_[step] && !is_blocked(step)) rewritten_[step] = split(step);
    }
    return rewritten_[root].value();
  }

 private:
  /// The rewritten step, or nothing if postponed literals clash in its subproof.
  using Result = std::optional<StepId>;

  /// Whether the clause blocks the literals of this block.
  bool is_blocked(StepId step) const { return game_.last_opponent_depth(dag_[step].literals) > depth_; }

  /// The premises that count once the dropped resolutions are gone.
  std::vector<StepId> live_premises(StepId id) const {
    const ResolutionDag::Step& step = dag_[id];
    if (step.premise_count < 2) return std::vector<StepId>(step.premise_count, step.first);
    if (is_dropped_[step.pivot] != 0) return {step.first};
    if (is_dropped_[~step.pivot] != 0) return {step.second};
    return {step.first, step.second};
  }

  /// Repeats a step on the rewritten premises that `rewritten` gives. Literals of this block are reduced as
  /// soon as they are not blocked, and those of other blocks where the original step reduced them.
  template <class Lookup>
  Result rebuild(StepId id, Lookup rewritten) {
    const ResolutionDag::Step step = dag_[id];
    const std::vector<StepId> premises = live_premises(id);
    if (std::ranges::any_of(premises, [&](StepId premise) { return !rewritten(premise); }))
      return std::nullopt;
    Result result = premises.empty() ? id : rewritten(premises.front());
    if (premises.size() == 2) result = dag_.resolve(*result, *rewritten(step.second), step.pivot);
    if (!result) return result;
    const bool blocked = is_blocked(*result);
    return dag_.reduce(*result, [&](Lit literal) {
      if (!game_.is_winners(literal.var())) return false;
      if (game_.depth(literal.var()) == depth_) return !blocked;
      return step.premise_count == 1 && !dag_.holds(id, literal);
    });
  }

  /// The steps from `root` back to premises that no longer have a literal right of the block, premises first.
  std::vector<StepId> region(StepId root, std::unordered_map<StepId, Result>& results) {
    std::vector<StepId> steps{root};
    for (std::size_t next = 0; next < steps.size(); ++next) {
      for (const StepId premise : live_premises(steps[next])) {
        if (results.emplace(premise, rewritten_[premise]).second && is_blocked(premise))
          steps.push_back(premise);
      }
    }
    dag_.charge(steps.size());
    std::ranges::sort(steps);
    return steps;
  }

  /// Rebuilds the region under the dropped resolutions. If that fails, `outer_pivot` is the next to drop: the
  /// pivot of the lowermost resolution that is left of the block.
  Result attempt(StepId root, Lit& outer_pivot) {
    std::unordered_map<StepId, Result> results;
    for (const StepId step : region(root, results)) {
      results[step] = rebuild(step, [&](StepId premise) { return results.at(premise); });
      const Lit pivot = dag_[step].pivot;
      if (live_premises(step).size() == 2 && game_.depth(pivot.var()) < depth_) outer_pivot = pivot;
    }
    return results.at(root);
  }

  /// Rewrites a subproof with a clash, by dropping resolutions until no half has one. `drops` is the stack of
  /// the paper's recursion.
  StepId split(StepId root) {
    // A literal of the root may stay in the result, so of a resolution on it only the half with it is needed.
    for (const Lit literal : dag_[root].literals) is_dropped_[literal] = 1;
    struct Drop {
      Lit pivot;
      Result first_half;
    };
    std::vector<Drop> drops;
    Result result;
    while (!result) {
      Lit pivot;
      result = attempt(root, pivot);
      if (!result) {
        if (!pivot.exists()) throw std::logic_error("postponed literals clash without an outer pivot");
        is_dropped_[pivot] = 1;
        drops.push_back({pivot, std::nullopt});
      }
      while (result && !drops.empty()) {
        Drop& drop = drops.back();
        is_dropped_[drop.pivot] = is_dropped_[~drop.pivot] = 0;
        // A first half that has lost the pivot subsumes the resolvent, and needs no second half.
        if (!drop.first_half && dag_.holds(*result, drop.pivot)) {
          drop.first_half = std::exchange(result, std::nullopt);
          is_dropped_[~drop.pivot] = 1;
          break;
        }
        if (drop.first_half) result = dag_.resolve(*drop.first_half, *result, drop.pivot).value();
        drops.pop_back();
      }
    }
    for (const Lit literal : dag_[root].literals) is_dropped_[literal] = 0;
    return *result;
  }

  const Game& game_;
  ResolutionDag& dag_;
  /// The depth of the block.
  std::uint32_t depth_;
  /// For each original step so far, what takes its place.
  KeyedVector<StepId, Result> rewritten_;
  /// A resolution on such a literal is replaced by the premise that holds it.
  LitMap<std::uint8_t> is_dropped_;
};

/// The depth of the outermost variable that a D-reduction removes.
std::optional<std::uint32_t> outermost_scheme_reduction(const Game& game, const ResolutionDag& dag,
                                                        StepId root) {
  std::optional<std::uint32_t> outermost;
  for (const StepId id : dag.ancestors(root)) {
    if (dag[id].premise_count != 1) continue;
    const std::uint32_t blocked_up_to = game.last_opponent_depth(dag[id].literals);
    for (const Lit literal : dag[dag[id].first].literals) {
      const std::uint32_t depth = game.depth(literal.var());
      if (depth < outermost.value_or(blocked_up_to) && depth < blocked_up_to && !dag.holds(id, literal)) {
        outermost = depth;
      }
    }
  }
  return outermost;
}

}  // namespace

StepId rewrite_to_q(const Game& game, ResolutionDag& dag, StepId root) {
  while (const std::optional<std::uint32_t> depth = outermost_scheme_reduction(game, dag, root)) {
    root = BlockRewriter(game, dag, *depth).run(root);
  }
  return root;
}

}  // namespace qwitness
