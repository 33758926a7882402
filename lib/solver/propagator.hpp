#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "solver/constraints.hpp"
#include "solver/state.hpp"
#include "solver/trail.hpp"
#include "solver/variables.hpp"

namespace qwitness {

/// Unit propagation under reduction, with two watched literals.
///
/// While neither watch is false the constraint cannot propagate: one is primary, and the other is primary too
/// or blocks it. A constraint without such a pair is unwatched, and is unit on the empty trail.
class Propagator {
 public:
  explicit Propagator(SolverState& state);

  /// The constraint that is false under reduction, if any.
  ConstraintRef propagate();

  /// These three need an empty trail.
  void watch(ConstraintRef ref);
  void watch_all_anew();
  /// After a dependency was learned, an unwatched constraint may have a pair.
  void review_unwatched();

  /// For a constraint whose first literal is unit, and whose second, if `has_partner`, was falsified last.
  void watch_and_assert(ConstraintRef ref, bool has_partner);
  /// The trail has been cut back to this size.
  void rewind(std::size_t size) { propagated_ = std::min(propagated_, size); }

  /// Whether deciding the literal would at once empty a reduced constraint: the New Constraint Condition.
  bool would_conflict(Lit decision);

 private:
  struct Watch {
    /// If it is true, the constraint need not be looked at.
    Lit blocker;
    /// The place of the constraint, times two, plus one if it consists of the watch and a primary blocker.
    std::uint32_t code;

    ConstraintRef ref() const { return ConstraintRef{code / 2}; }
    bool implies_blocker() const { return (code & 1) != 0; }
  };
  enum class Outcome : std::uint8_t { Stays, Moved, Conflict };

  ConstraintRef propagate_unwatched();
  ConstraintRef propagate_false(Lit literal);
  Outcome update(Watch& watch, Lit falsified);
  Outcome find_new_pair(Watch& watch, Constraint& constraint);
  Outcome without_primary(Watch& watch, Constraint& constraint);
  Outcome move_watches(ConstraintRef ref, Lit first, Lit second);
  void add_watches(ConstraintRef ref);
  bool can_partner(Lit literal, Lit primary, Side side) {
    return state_.is_primary(literal, side) || state_.dependencies.blocks(literal, primary.var());
  }

  SolverState& state_;
  Trail& trail_;
  LitMap<std::vector<Watch>> watches_;
  std::vector<ConstraintRef> unwatched_;
  std::size_t unwatched_propagated_ = 0;
  std::size_t propagated_ = 0;
};

}  // namespace qwitness
