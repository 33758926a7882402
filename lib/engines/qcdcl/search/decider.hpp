#pragma once

#include <cstddef>
#include <cstdint>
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

/// Picks the decisions of QCDCL: pure literals first, then the *cues* that a *script*, the user's file of
/// decisions, prescribes for this trail, then the best variable by the heuristic, with the value that it last
/// had (phase saving).
///
/// A variable is *ready* once all that it depends on are assigned, by the prefix order, a dependency scheme
/// or the learned dependencies. LEV-ORD decides only ready ones. UNI-ANY, EXI-ANY and ANY-ORD let the
/// universal player, the existential one or both decide any variable, under the New Constraint Condition: the
/// decision must not be a conflict at once (Böhm 2025, Def. 7.2).
///
/// Where the heuristic's best variable may not be decided, it leaves the order and *waits* for one unassigned
/// variable that it depends on. It returns when that is assigned.
///
/// Invariant: each unassigned variable of the prefix is in the order, or waits.
class Decider {
 public:
  Decider(SolverState& state, Propagator& propagator);

  /// The next decision, or a literal that the script first makes reducible for ANY-RED. ANY-RED is the policy
  /// under which propagation reduces only the literals of a given set. The cue has no literal once every
  /// variable of the prefix is assigned.
  Cue next();
  void bump(std::span<const Var> variables) { order_.bump(variables); }

  /// Sets the saved phase of the literal's variable.
  void prefer(Lit literal) { saved_phases_[literal.var()] = literal.negative() ? 1 : 0; }
  /// Backtracking has taken this literal off the trail.
  void unassigned(Lit literal) {
    prefer(literal);
    order_.insert(literal.var());
  }
  /// The trail has been cut back to this size.
  void rewind(std::size_t size);

  /// Puts the variables back into the order whose awaited variable is on the trail. Call it before literals
  /// are fixed, since a fixed literal leaves the trail.
  void release_waiting();

  /// Moves to the script's next trail. False if there was none to leave.
  bool advance_script();
  /// For search without cubes, which has no other way to leave an assignment that satisfies the matrix.
  void randomise_universal_phases();

 private:
  /// Whether the decision policy lets this variable be decided before it is ready.
  bool may_ignore_order(Var var) const;
  bool is_legal(Lit decision);
  Lit next_pure();
  Cue next_scripted();
  Lit next_by_heuristic();

  SolverState& state_;
  Propagator& propagator_;
  /// Under LEV-ORD with the prefix order, the order goes block by block. Then its best variable is always
  /// ready, and none waits.
  bool by_block_;
  VariableOrder order_;
  /// 1 if the variable is to be decided false.
  VarMap<std::uint8_t> saved_phases_;
  /// For each variable, those that wait for it.
  VarMap<std::vector<Var>> waiting_for_;
  /// For this many literals of the trail, the waiting variables are back in the order.
  std::size_t released_ = 0;
  PureLiterals pure_literals_;
  /// Literals that were found pure since the last backtracking.
  std::vector<Lit> pure_;
  /// The index of the script's current trail. A script that is a whole run is played by the `Solver` itself,
  /// so there the index starts at the end.
  std::size_t script_trail_;
  std::mt19937_64 random_;
};

}  // namespace qwitness
