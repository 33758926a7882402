#include "engines/qcdcl/learning/initial_cubes.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/qcdcl/encoding/cube_encoding.hpp"
#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/proof_log.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "engines/qcdcl/state/trail.hpp"
#include "engines/qcdcl/state/variables.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

InitialCubes::InitialCubes(SolverState& state)
    : state_(state),
      clauses_(state.encoding.to_satisfy),
      last_hit_by_(clauses_.size()),
      is_taken_(2 * state.variables.size()),
      occurrences_(2 * state.variables.size()) {
  const std::vector<Block>& blocks = state.formula.prefix.blocks();
  innermost_depth_ = !blocks.empty() && blocks.back().player == Player::Exists
                         ? state.variables.depth(blocks.back().variables.first)
                         : UINT32_MAX;
}

void InitialCubes::generate(Resolvent& resolvent) {
  ++state_.statistics.initial_cubes;
  state_.statistics.ticks += clauses_.size();
  for (const Lit literal : cube_) is_taken_[~literal] = 0;
  cube_.clear();
  need_universal_.clear();
  need_existential_.clear();
  for (std::uint32_t k = 0; k < clauses_.size(); ++k) {
    const Lit last = last_hit_by_[k];
    if (last.exists() && state_.trail.is_true(last)) {
      take(last);
    } else {
      classify(k);
    }
  }
  const std::size_t innermost_literals = cube_.size();
  cover_by_universals();
  cover_by_existentials();
  if (state_.encoding.open_goal) drop_redundant();
  if (state_.log.enabled()) log_steps();
  // The innermost literals come first in the cube. They would be reduced at once, so they are left out. With
  // an open goal they stay: the cube may have gates, which are universal in cubes and can lie further right.
  resolvent.start(ConstraintType::Cube,
                  Literals(cube_).subspan(state_.encoding.open_goal ? 0 : innermost_literals), steps_);
}

/// Step 1 for one clause: hits it by an innermost literal, or else leaves it to step 2 or 3.
void InitialCubes::classify(std::uint32_t clause) {
  bool has_existential = false;
  // Ticks count the solver's work: two for fetching the clause, and one for each literal.
  state_.statistics.ticks += 2 + clauses_[clause].size();
  for (const Lit literal : clauses_[clause]) {
    if (!state_.trail.is_true(literal)) continue;
    if (is_innermost(literal)) return take(last_hit_by_[clause] = literal);
    has_existential |= state_.variables.owner(literal.var()) == Player::Exists;
  }
  (has_existential ? need_existential_ : need_universal_).push_back(clause);
}

/// Step 2. A clause with one true literal leaves no choice. Each other one takes its true literal that occurs
/// in most of the remaining clauses, and the earliest on the trail among equals.
void InitialCubes::cover_by_universals() {
  const Trail& trail = state_.trail;
  const auto is_true = [&](Lit literal) { return trail.is_true(literal); };
  const auto is_hit = [&](std::uint32_t k) {
    return std::ranges::any_of(clauses_[k], [&](Lit l) { return is_taken_[l] != 0; });
  };
  for (const std::uint32_t k : need_universal_) {
    if (std::ranges::count_if(clauses_[k], is_true) == 1) take(*std::ranges::find_if(clauses_[k], is_true));
  }
  std::erase_if(need_universal_, is_hit);
  // A pure universal must stay out of the cube, or that need not be asserting (compare Böhm 2025, Prop. 6.1).
  // Any clause that it hits was satisfied before it, so with pure literals just the earliest literal is
  // taken.
  const std::uint32_t weight = state_.options.pure_literals ? 0 : 1;
  for (const std::uint32_t k : need_universal_) {
    for (const Lit literal : clauses_[k]) occurrences_[literal] += weight;
  }
  for (const std::uint32_t k : need_universal_) {
    if (is_hit(k)) continue;
    take(*std::ranges::max_element(clauses_[k], {}, [&](Lit literal) {
      return std::tuple(is_true(literal), occurrences_[literal], ~trail.position(literal.var()));
    }));
  }
  for (const std::uint32_t k : need_universal_) {
    for (const Lit literal : clauses_[k]) occurrences_[literal] = 0;
  }
}

/// Step 3. The further right an existential literal is, the sooner reduction removes it.
void InitialCubes::cover_by_existentials() {
  for (const std::uint32_t k : need_existential_) {
    Lit best;
    for (const Lit literal : clauses_[k]) {
      if (is_taken_[literal] != 0) {
        best = literal;
        break;
      }
      if (state_.trail.is_true(literal) && state_.variables.owner(literal.var()) == Player::Exists &&
          (!best.exists() || state_.variables.depth(literal.var()) > state_.variables.depth(best.var()))) {
        best = literal;
      }
    }
    take(best);
  }
}

/// Picks one taken literal of each clause, and drops the others from the cube. The resolutions that derive
/// the cube from the open goal bring in only one for each clause.
void InitialCubes::drop_redundant() {
  chosen_.clear();
  for (std::uint32_t k = 0; k < clauses_.size(); ++k) {
    const Literals clause = clauses_[k];
    const Lit last = last_hit_by_[k];
    const bool keeps_last = last.exists() && is_taken_[last] != 0;
    const auto hit =
        std::ranges::find_if(clause, [&](Lit l) { return keeps_last ? l == last : is_taken_[l] != 0; });
    // The chosen literals are marked 2, and so outlive the decrement below.
    is_taken_[*hit] = 2;
    chosen_.push_back(static_cast<std::uint32_t>(hit - clause.begin()));
  }
  state_.statistics.ticks += 2 * clauses_.size();
  std::erase_if(cube_, [&](Lit literal) { return --is_taken_[~literal] == 0; });
}

void InitialCubes::log_steps() {
  const CubeEncoding& encoding = state_.encoding;
  ProofLog& log = state_.log;
  if (!encoding.open_goal) {
    log.release(ConstraintType::Cube, last_axiom_);
    last_axiom_ = log.game_axiom(ConstraintType::Cube, cube_);
    steps_ = {last_axiom_};
    return;
  }
  selector_steps_.resize(clauses_.total(), unlogged);
  steps_ = {*encoding.open_goal};
  for (std::uint32_t k = 0; k < clauses_.size(); ++k) {
    StepId& step = selector_steps_[clauses_.start(k) + chosen_[k]];
    if (step == unlogged) {
      step = log.game_axiom(ConstraintType::Cube,
                            std::array{selector(state_.formula, encoding.open_clauses[k]),
                                       ~state_.variables.in_game(clauses_[k][chosen_[k]])});
    }
    steps_.push_back(step);
  }
}

}  // namespace qwitness
