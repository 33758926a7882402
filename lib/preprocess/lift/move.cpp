#include "preprocess/lift/move.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/error.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"

namespace qwitness {
namespace {

/// Undoing a blocked literal reads the values of the clause's outer part, its other literals in the first
/// `step.bound` blocks. That part may hold universals of later blocks, once the blocks between have vanished,
/// and `bound` grows to include those. No later step may remove a universal within the bound by a rule that
/// `MoveEvaluation` cannot undo.
void require_values_suffice(const Map& map) {
  std::uint32_t bound = 1;
  std::size_t expansions = 0;
  for (std::size_t position = 0; position < map.steps().size(); ++position) {
    const MapStep& step = map.steps()[position];
    if (step.rule == MapRule::ReduceBlocked && map.block_of(step.pivot.var()) < bound)
      bound = std::max(bound, step.bound);
    if (step.rule != MapRule::Expand && step.rule != MapRule::ReduceExtended) continue;
    const bool expands = step.rule == MapRule::Expand;
    const Var var = expands ? map.expansions()[expansions++].universal : step.pivot.var();
    if (map.block_of(var) >= bound) continue;
    throw with_advice(Undecided("{} {} universal {}, so the first move cannot be lifted without a proof",
                                map.describe(position), expands ? "expands" : "has an extended reduction of",
                                map.number(var)),
                      Advice::KeepOuterBlock);
  }
}

/// Solution reconstruction on one assignment: the value of each variable, as the steps are undone from the
/// last to the first. Where a step's condition is true, it makes an existential pivot true and a universal
/// one false (Heule, Seidl and Biere 2017).
class MoveEvaluation {
 public:
  explicit MoveEvaluation(const Map& map) : map_(map), values_(map.variable_count()) {}

  bool is_true(Lit literal) const { return (values_[literal.var()] != 0) != literal.negative(); }
  void make_true(Lit literal) { values_[literal.var()] = literal.negative() ? 0 : 1; }

  void undo(std::size_t position, Player mover) {
    const MapStep& step = map_.steps()[position];
    if (mover == Player::Exists ? !drops(step.rule) : !reduces(step.rule)) return;
    if (step.rule == MapRule::Reduce) {
      if (std::ranges::any_of(map_[step.other], [&](Lit literal) { return is_true(literal); })) return;
      for (const Lit literal : map_[step.clause]) make_true(~literal);
    } else if (applies(position)) {
      make_true(step.pivot ^ (mover == Player::Forall));
    }
  }

 private:
  bool has_true_outer_part(ClauseRef clause, const MapStep& step) const {
    return std::ranges::any_of(map_[clause],
                               [&](Lit literal) { return map_.is_outer(literal, step) && is_true(literal); });
  }

  /// Whether the step's condition is true. For a blocked step, the clause's outer part must be false, and the
  /// covered literal true if there is one. For QRAT, each *partner*, a clause with the negated pivot, must
  /// have a true outer part.
  bool applies(std::size_t position) const {
    const MapStep& step = map_.steps()[position];
    if (step.rule == MapRule::DropBlocked || step.rule == MapRule::ReduceBlocked)
      return !has_true_outer_part(step.clause, step) && (!step.cover.exists() || is_true(step.cover));
    if (step.rule != MapRule::DropRat && step.rule != MapRule::ReduceRat) return false;
    bool all_true = true;
    for_each_case(map_.hints(position),
                  [&](ClauseRef partner, ClauseRefs) { all_true &= has_true_outer_part(partner, step); });
    return all_true;
  }

  const Map& map_;
  VarMap<std::uint8_t> values_;
};

}  // namespace

std::vector<Lit> lift_move(const Map& map, const Remainder& remainder, Literals move) {
  if (map.formula().prefix.blocks().empty()) return {};
  const Block& first = map.formula().prefix.blocks().front();
  if (first.player == Player::Forall) require_values_suffice(map);
  MoveEvaluation evaluation(map);
  for (const Lit literal : move)
    evaluation.make_true(Lit(remainder.variables[literal.var()], literal.negative()));
  for (std::size_t step = map.steps().size(); step-- > 0;) evaluation.undo(step, first.player);
  std::vector<Lit> lifted;
  for (const Var var : first.variables) lifted.emplace_back(var, !evaluation.is_true(Lit(var)));
  return lifted;
}

}  // namespace qwitness
