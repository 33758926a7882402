#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <random>
#include <span>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/search/propagator.hpp"
#include "engines/qcdcl/search/pure_literals.hpp"
#include "engines/qcdcl/search/variable_order.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "proof/dag/script.hpp"

namespace qwitness {

/// Picks decisions: pure literals first, then those of the script, then the best by the heuristic. A variable
/// gets the value that it last had.
///
/// A variable is *ready* once all that it depends on are assigned. LEV-ORD decides only ready ones. The other
/// policies let a *free* player decide any, unless that is a conflict at once (Böhm 2025, chapter 7).
///
/// Invariant: each unassigned variable of the prefix is in the order, or waits for one that it depends on.
class Decider {
 public:
  Decider(SolverState& state, Propagator& propagator);

  /// A decision, or a literal that the script makes reducible before. It has no literal once every variable
  /// of the prefix is assigned.
  Cue next();
  void bump(std::span<const Var> variables) { order_.bump(variables); }

  void unassigned(Lit literal) {
    saved_phases_[literal.var()] = literal.negative() ? 1 : 0;
    order_.insert(literal.var());
  }
  /// The trail has been cut back to this size.
  void rewind(std::size_t size);

  /// Must see every literal before it is fixed and so leaves the trail.
  void release_waiting();

  /// Moves to the script's next trail. False if there was none to leave.
  bool advance_script();
  void randomise_universal_phases();

 private:
  bool may_ignore_order(Var var) const;
  std::optional<Var> awaited_by(Var var);
  bool is_legal(Lit decision);
  Lit next_pure();
  Cue next_scripted();
  Lit next_by_heuristic();

  SolverState& state_;
  Propagator& propagator_;
  /// The order goes block by block, so its best variable is always ready.
  bool by_block_;
  VariableOrder order_;
  /// 1 for negative.
  VarMap<std::uint8_t> saved_phases_;
  /// Variables that are out of the order until this one is assigned.
  VarMap<std::vector<Var>> waiting_for_;
  /// For this many literals of the trail, the waiting variables are back in the order.
  std::size_t released_ = 0;
  PureLiterals pure_literals_;
  std::vector<Lit> pure_;
  /// A whole run is not for the decider, so there it starts at the end.
  std::size_t script_trail_;
  std::mt19937_64 random_;
};

}  // namespace qwitness
