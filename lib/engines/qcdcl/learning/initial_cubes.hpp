#pragma once

#include <cassert>
#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// Turns an assignment that satisfies the matrix into a conflict of the cube side. Any true literals that
/// meet every clause form an initial cube, and so an axiom. The smaller the cube is once reduced, the more of
/// the search it rules out. So the clauses are met in this order:
///
///   1. by *cheap* literals, those of an innermost existential block, which reduction removes at once;
///   2. where only universal literals are true, by as few of them as a greedy choice finds;
///   3. the rest by what has been taken, or else by the innermost existential literal.
///
/// Invariant: only true literals are taken, and `cube_` holds their negations.
class InitialCubes {
 public:
  explicit InitialCubes(SolverState& state);

  /// Starts the resolvent from the cube.
  void generate(Resolvent& resolvent);

 private:
  void take(Lit literal) {
    assert(state_.trail.is_true(literal));
    if (is_taken_[literal] == 0) cube_.push_back(~literal);
    is_taken_[literal] = 1;
  }
  bool is_innermost(Lit literal) const { return state_.variables.depth(literal.var()) == innermost_depth_; }
  void classify(std::uint32_t clause);
  void cover_by_universals();
  void cover_by_existentials();
  void drop_redundant();
  void log_steps();

  SolverState& state_;
  const Clauses& clauses_;
  std::uint32_t innermost_depth_ = 0;
  /// For each clause, a cheap literal that met it last time. Mostly it still does.
  std::vector<Lit> last_hit_by_;
  std::vector<std::uint32_t> need_universal_;
  std::vector<std::uint32_t> need_existential_;
  LitMap<std::uint8_t> is_taken_;
  /// How many of the clauses that need a universal literal have this one.
  LitMap<std::uint32_t> occurrences_;
  std::vector<Lit> cube_;
  /// With an open goal: the position in each clause of the literal that meets it.
  std::vector<std::uint32_t> chosen_;
  std::vector<StepId> steps_;
  std::vector<StepId> selector_steps_;
  StepId last_axiom_ = unlogged;
};

}  // namespace qwitness
