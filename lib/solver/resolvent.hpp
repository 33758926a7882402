#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/literal.hpp"
#include "proof/step.hpp"
#include "solver/constraints.hpp"
#include "solver/state.hpp"
#include "solver/variables.hpp"

namespace qwitness {

inline constexpr Var no_pivot{UINT32_MAX};

/// The constraint being learned, kept reduced by the prefix order, and the chain that derives it.
class Resolvent {
 public:
  explicit Resolvent(SolverState& state);

  /// `steps` derive the literals; they stay the caller's.
  void start(Side side, Literals literals, std::span<const StepId> steps);
  void start(Constraint& constraint);
  void resolve(Var pivot, Literals premise, StepId step);
  /// With the reason of the variable.
  void resolve(Var pivot);

  Side side() const { return side_; }
  bool empty() const { return primaries_ == 0; }
  bool holds(Lit literal) const { return holds_[literal] != 0; }
  std::uint32_t primaries_at_level(std::uint32_t level) const { return at_level_[level]; }
  std::uint32_t deepest_primary() const { return deepest_primary_; }
  Literals secondaries() const { return secondaries_; }
  Literals primaries();
  /// Every variable that the chain has touched.
  std::span<const Var> seen() const { return seen_; }

  /// Reduces by the scheme too, and gives the literals.
  void finish(std::vector<Lit>& literals);
  /// Logs the chain. The caller holds the step.
  StepId log();

 private:
  void clear();
  void add(Literals literals, Var pivot);
  void count(Var primary, int change);
  void reduce();

  SolverState& state_;
  Side side_ = clause_side;
  LitMap<std::uint8_t> holds_;
  VarMap<std::uint8_t> is_seen_;
  std::vector<Var> seen_;
  /// May still list primary literals that were resolved away.
  std::vector<Lit> listed_primaries_;
  std::vector<Lit> secondaries_;
  std::uint32_t primaries_ = 0;
  std::vector<std::uint32_t> at_level_;
  std::vector<std::uint32_t> used_levels_;
  std::vector<std::uint32_t> at_depth_;
  std::uint32_t deepest_primary_ = 0;
  std::uint32_t deepest_secondary_ = 0;
  std::vector<StepId> chain_;
};

}  // namespace qwitness
