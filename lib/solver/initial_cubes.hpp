#pragma once

#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "proof/step.hpp"
#include "solver/constraints.hpp"
#include "solver/resolvent.hpp"
#include "solver/state.hpp"

namespace qwitness {

/// Picks a small cube from an assignment that satisfies the matrix: as few universal literals as it can, and
/// then the innermost existential ones.
class InitialCubes {
 public:
  explicit InitialCubes(SolverState& state);

  /// Starts the resolvent from the cube.
  void generate(Resolvent& resolvent);

 private:
  void take(Lit literal) {
    if (is_taken_[literal] == 0) cube_.push_back(~literal);
    is_taken_[literal] = 1;
  }
  bool is_free(Lit literal) const { return state_.variables.depth(literal.var()) == free_depth_; }
  void sort_out(std::uint32_t clause);
  void cover_by_universals();
  void cover_by_existentials();
  void drop_redundant();
  void log_steps();

  SolverState& state_;
  const Clauses& clauses_;
  /// The depth of the innermost block if it is existential. Its literals cost nothing.
  std::uint32_t free_depth_ = 0;
  /// For each clause, a free literal that met it last time. Mostly it still does.
  std::vector<Lit> witnesses_;
  std::vector<std::uint32_t> need_universal_;
  std::vector<std::uint32_t> need_existential_;
  LitMap<std::uint8_t> is_taken_;
  LitMap<std::uint32_t> demand_;
  /// Negated.
  std::vector<Lit> cube_;
  std::vector<std::uint32_t> chosen_;
  std::vector<StepId> steps_;
  std::vector<StepId> selector_steps_;
  StepId last_axiom_ = unlogged;
};

}  // namespace qwitness
