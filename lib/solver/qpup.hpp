#pragma once

#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "proof/step.hpp"
#include "solver/analysis.hpp"
#include "solver/resolvent.hpp"
#include "solver/state.hpp"
#include "solver/variables.hpp"

namespace qwitness {

/// Learning by QBF pseudo unit propagation (Lonsing, Egly and Van Gelder 2013). It first finds a cut without
/// resolving, and then resolves in trail order towards the conflict, so that nothing is ever merged.
class Qpup {
 public:
  explicit Qpup(SolverState& state);

  /// The resolvent holds the conflict, and afterwards what is learned.
  Analysis analyse(Resolvent& resolvent);

 private:
  /// Phase 1 of the agenda looks for the asserting literal, phase 2 for what a complementary pair blocks.
  Lit find_cut();
  void enter(Literals constraint, Var propagated, bool has_asserting_literal);
  bool can_assert(Var var) const;
  void derive(Resolvent& resolvent, Literals conflict, StepId conflict_step);
  void resolve_with_derived(Resolvent& resolvent, Literals constraint, Var propagated);
  void read_off(Resolvent& resolvent);
  void clear();

  static constexpr std::uint32_t not_derived = UINT32_MAX;

  SolverState& state_;
  Side side_ = clause_side;
  LitMap<std::uint8_t> on_agenda_;
  std::vector<Lit> agenda_;
  std::vector<Lit> secondaries_;
  /// Those that can reach the learned constraint.
  std::vector<Lit> lasting_secondaries_;
  std::vector<std::uint32_t> open_at_level_;
  std::uint32_t outermost_pair_ = 0;
  /// In reverse trail order.
  std::vector<Var> conflict_side_;
  VarMap<std::uint32_t> derived_at_;
  Clauses derived_;
  std::vector<StepId> derived_steps_;
  std::vector<Lit> buffer_;
};

}  // namespace qwitness
