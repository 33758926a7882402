#include "proof/check/rules.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "core/breach.hpp"
#include "core/formatted.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/fault.hpp"
#include "proof/check/options.hpp"
#include "proof/check/recorder.hpp"
#include "proof/dag/game.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

// `game_.depth` is the quantifier level, which rises from the outside in. `clause_.held(v)` is the running
// clause's literal of v, plain or merged. A merged literal has a variable of its own, and
// `recorder_.variable_of` gives the one that was merged. The recorder also notes each step for extraction.

Rules::Rules(const Game& game, System system, Scheme scheme, Recorder& recorder)
    : game_(game), system_(system), recorder_(recorder), clause_(game, recorder) {
  if (scheme != Scheme::Trivial) dependencies_.emplace(game.formula(), scheme);
  used_.scheme = scheme;
  used_.definitions = !game.definitions().empty();
}

void Rules::resolve(Literals premise, InferenceIndex premise_index) {
  clashes_.clear();
  const std::size_t own_literals = clause_.literals().size();
  const bool has_merged = clause_.merged_count() > 0;
  for (const Lit literal : premise) {
    const Var var = recorder_.variable_of(literal);
    const Lit held = clause_.held(var);
    if (!held.exists()) {
      clause_.insert(var, literal);
    } else if (held != literal || recorder_.is_merged(literal)) {
      clashes_.push_back(literal);
    }
  }
  const Lit pivot = choose_pivot();
  if (has_merged) check_merged_sides(clause_.literals().first(own_literals), premise, pivot.var());

  clause_.erase(pivot.var());
  for (const Lit literal : clashes_) {
    if (literal == ~pivot) continue;
    const Var var = recorder_.variable_of(literal);
    check_merge(var, pivot.var());
    const Lit held = clause_.held(var);
    if (held != literal) clause_.replace_by_merged(var, recorder_.merge({var, pivot, held, literal}));
  }
  recorder_.resolve(premise_index, pivot);
}

Lit Rules::choose_pivot() {
  if (clashes_.empty())
    throw Fault(Rule::Resolution, "resolves two {}s that have no pivot", game_.constraint_word());
  // The least is chosen: any variable of the opponent, and then those of the winner from the outside in.
  const auto preference = [&](Lit literal) {
    const Var var = recorder_.variable_of(literal);
    return game_.is_winners(var) ? game_.depth(var) : 0;
  };
  const Lit in_premise = *std::ranges::min_element(clashes_, {}, preference);
  const Var var = recorder_.variable_of(in_premise);
  if (clause_.held(var) != ~in_premise)
    throw Fault(Rule::Resolution, "resolves on {}, which is merged", describe(var));
  if (game_.is_winners(var)) {
    if (system_ != System::Auto && system_ != System::Qu && system_ != System::Lqu) {
      throw Fault(Rule::Resolution, "resolves on {}, which only QU and LQU+ allow", describe(var));
    }
    used_.winner_pivots = true;
  }
  return ~in_premise;
}

void Rules::check_merge(Var var, Var pivot) {
  if (!game_.is_winners(var)) {
    throw Fault(Rule::Resolution, "has two pivots: both {} and {} clash", game_.name(pivot), game_.name(var));
  }
  if (system_ == System::Q || system_ == System::Qu) {
    throw Fault(Rule::Merge, "merges {}, which {} does not allow", describe(var),
                system_ == System::Q ? "Q" : "QU");
  }
  if (game_.is_winners(pivot) && game_.depth(var) <= game_.depth(pivot)) {
    throw Fault(Rule::Merge, "merges {} under the pivot {} of the same block", describe(var),
                game_.name(pivot));
  }
  if (!game_.is_winners(pivot) && depends(pivot, var)) {
    throw due_to_dependency(Fault(Rule::Merge, "merges {}, but the pivot, {}, depends on it{}", describe(var),
                                  describe(pivot), reason(pivot, var)));
  }
  used_.merges = true;
}

void Rules::check_merged_sides(Literals running, Literals premise, Var pivot) {
  if (used_.merged_on_both_sides) return;
  const auto merged_left_of_pivot = [&](Lit literal) {
    return recorder_.is_merged(literal) && game_.depth(recorder_.variable_of(literal)) < game_.depth(pivot);
  };
  used_.merged_on_both_sides = std::ranges::any_of(premise, merged_left_of_pivot) &&
                               std::ranges::any_of(running, merged_left_of_pivot);
  if (used_.merged_on_both_sides && system_ == System::Mldq) {
    throw Fault(Rule::Merge,
                "has merged literals left of the pivot {} in both premises, which mLD-Q does not allow",
                game_.name(pivot));
  }
}

void Rules::reduce(Literals removed) {
  if (removed.empty()) return;
  std::uint32_t outermost = UINT32_MAX;
  for (const Lit literal : removed) {
    const Var var = recorder_.variable_of(literal);
    if (!game_.is_winners(var))
      throw Fault(Rule::Reduction, "drops {}, which no rule removes", describe(var));
    outermost = std::min(outermost, game_.depth(var));
  }
  // Only the opponent's literals can block a reduction, and they stay. So the test may follow the erasing,
  // which leaves it a shorter clause to read.
  clause_.erase_all(removed);
  if (outermost <= clause_.last_opponent_depth()) require_unblocked(removed);
  if (!clause_.literals().empty()) {
    if (system_ == System::Reductionless) {
      throw Fault(Rule::Reduction, "reduces {}, which a reductionless proof may only do in its last step",
                  describe(recorder_.variable_of(removed.front())));
    }
    used_.early_reductions = true;
  }
  recorder_.conclude(clause_.literals(), removed);
}

void Rules::require_unblocked(Literals removed) {
  for (const Lit literal : removed) {
    const Var var = recorder_.variable_of(literal);
    if (game_.depth(var) > clause_.last_opponent_depth()) continue;
    if (const std::optional<Var> inner = blocker(var)) {
      throw due_to_dependency(Fault(Rule::Reduction, "reduces {}, but {} depends on it{}", describe(var),
                                    describe(*inner), reason(*inner, var)));
    }
  }
}

Literals Rules::reduce_fully() {
  if (!dependencies_ && !clause_.reducible_by_prefix()) return {};
  reducible_.clear();
  for (const Lit literal : clause_.literals()) {
    const Var var = recorder_.variable_of(literal);
    if (game_.is_winners(var) && !is_blocked(var)) reducible_.push_back(literal);
  }
  reduce(reducible_);
  return reducible_;
}

bool Rules::is_blocked(Var var) {
  return game_.depth(var) < clause_.last_opponent_depth() && (!dependencies_ || blocker(var));
}

std::optional<Var> Rules::blocker(Var var) {
  for (const Lit literal : clause_.literals()) {
    const Var other = recorder_.variable_of(literal);
    if (!game_.is_winners(other) && depends(other, var)) return other;
  }
  return std::nullopt;
}

bool Rules::depends(Var inner, Var outer) {
  return game_.depth(inner) > game_.depth(outer) && (!dependencies_ || dependencies_->depends(inner, outer));
}

std::string Rules::reason(Var inner, Var outer) const {
  if (!dependencies_) return "";
  // The paths of the pure scheme are those of rrs, with one more condition.
  return formatted(" in the {} scheme: {}{}", scheme_name(std::min(used_.scheme, Scheme::Rrs)),
                   dependencies_->explain(inner, outer),
                   used_.scheme == Scheme::Pure ? "; they count in the pure scheme too" : "");
}

std::string Rules::describe(Var var) const {
  if (!game_.is_plain(var)) return "the encoding variable " + game_.name(var);
  const Prefix& prefix = game_.formula().prefix;
  return formatted("{} {} (block {})", adjective(prefix.player(var)), game_.name(var),
                   prefix.block_of(var) + 1);
}

}  // namespace qwitness
