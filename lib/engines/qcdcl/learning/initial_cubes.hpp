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

/// Model generation: turns an assignment that satisfies the matrix into an initial cube, from which cube
/// learning starts. Any true literals that *hit* every clause, by having one of its literals, form an initial
/// cube, and so an axiom. The smaller the cube is once reduced, the more of the search it rules out. So the
/// clauses are hit in this order:
///
///   1. by *innermost* literals, those of a last block that is existential, which reduction removes at once;
///   2. where only universal literals are true, by as few of them as a greedy choice finds;
///   3. the rest by a literal that has been taken, or else by the existential one that is furthest right.
///
/// Where gates were detected in the CNF, only the *open* clauses need to be hit: those that the gates'
/// definitions do not imply. Such a cube is no axiom, but derived. Let the *selector* t_k say that clause k
/// is satisfied. The *open goal* is the cube of the selectors of all open clauses (see `CubeEncoding`). It is
/// resolved, for each k, with the axiom [l, -t_k] for the literal l that hits clause k.
///
/// Invariant: only true literals are taken, and `cube_` holds their negations, as the solver stores all
/// cubes.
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
  /// The clauses to hit.
  const Clauses& clauses_;
  /// The quantifier depth of the last block if that is existential, and else one that no variable has.
  std::uint32_t innermost_depth_ = 0;
  /// For each clause, an innermost literal that hit it last time. Mostly it still does.
  std::vector<Lit> last_hit_by_;
  /// The clauses that are left for step 2, and those for step 3.
  std::vector<std::uint32_t> need_universal_;
  std::vector<std::uint32_t> need_existential_;
  LitMap<std::uint8_t> is_taken_;
  /// In how many of the clauses of step 2 each literal occurs.
  LitMap<std::uint32_t> occurrences_;
  std::vector<Lit> cube_;
  /// With an open goal: the position in each clause of the literal that hits it.
  std::vector<std::uint32_t> chosen_;
  /// The proof steps whose chain of resolutions gives the cube.
  std::vector<StepId> steps_;
  /// With an open goal: the axiom [l, -t_k] for each literal of each clause, once it is logged.
  std::vector<StepId> selector_steps_;
  /// Without an open goal: the step of the last cube, which is released when the next is logged.
  StepId last_axiom_ = unlogged;
};

}  // namespace qwitness
