#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "engines/qcdcl/state/trail.hpp"

namespace qwitness {

/// Up to this many constraints, an assertion can afford to read them all at each decision.
inline constexpr std::size_t few_constraints = 60;

/// Unit propagation under reduction, with two watched literals (Moskewicz, Madigan, Zhao, Zhang and Malik
/// 2001, extended to the prefix).
///
/// A constraint is a clause or a negated cube. The *opponent's* literals are the existential ones of a clause
/// and the universal ones of a cube, and the *winner's* are the others. An unassigned literal of the winner
/// *blocks* one of the opponent if that depends on it, or if the reduction policy forbids to reduce it (see
/// `DependencyPolicy::blocks`).
///
/// Take a constraint that has no true literal, and leave out its false ones. If none of the opponent's is
/// left, reduction removes the rest: that is a *conflict*. If one is left, and nothing blocks it, then
/// reduction removes all others: the constraint is *unit*, and its literal is assigned.
///
/// So neither can happen while the constraint has an unassigned *pair*: a literal of the opponent, and a
/// *partner* that is the opponent's too or blocks it. The first two literals of each constraint are such a
/// pair, its *watches*, and the constraint is read only when one of them becomes false. Backtracking only
/// unassigns, so it never has to move a watch.
///
/// Invariant: each watch has an entry in the list of its literal. A list may also have stale entries, which
/// are dropped when they are met. Once propagation has ended without a conflict, no constraint is unit or in
/// conflict. A constraint that has no pair even on the empty trail is *unwatched*, and is propagated before
/// all others.
class Propagator {
 public:
  explicit Propagator(SolverState& state);

  /// Assigns literals until no constraint is unit. Stops at a conflict, and returns its constraint.
  ConstraintRef propagate();

  /// Adds a literal to the set K of those that ANY-RED may reduce, until the trail is cleared. Stops at a
  /// conflict, and returns its constraint. A pair stays one when K shrinks again, so that needs no work.
  ConstraintRef allow_reduction(Lit literal);

  /// Finds a pair for a new constraint, or lists it as unwatched. The trail must be empty.
  void watch(ConstraintRef ref);
  /// Rebuilds all watch lists, as is needed once the constraints have moved. The trail must be empty.
  void watch_all_anew();
  /// Looks again for pairs, which a learned dependency may have given to unwatched constraints. Those that
  /// still have none will be propagated anew. The trail must be empty.
  void review_unwatched();

  /// For a learned constraint whose first literal is unit, and whose second is the partner that was falsified
  /// last. That one is also the first to be unassigned, so they are a pair again when it matters.
  void watch_and_assert(ConstraintRef ref);
  /// For a learned constraint whose first literal is unit on the empty trail. The decision level must be 0.
  void add_unwatched(ConstraintRef ref) { unwatched_.push_back(ref); }
  /// The trail has been cut back to this size.
  void rewind(std::size_t size) { propagated_ = std::min(propagated_, size); }

  /// Whether deciding the literal would at once empty a reduced constraint. The policies that decide out of
  /// order must avoid that; it is the New Constraint Condition of Böhm 2025, chapter 7.
  bool would_conflict(Lit decision);

  /// Checks the invariant, for assertions. It reads every constraint.
  bool is_at_fixpoint() const;

 private:
  struct Watch {
    /// Another literal of the constraint. While it is true, the constraint need not be read. This is the
    /// blocking literal of SAT solvers, and has nothing to do with `blocks`.
    Lit blocking_literal;
    /// Twice the constraint's reference. One is added if the constraint is binary and its blocking literal is
    /// the opponent's: then that literal can be propagated without reading the constraint.
    std::uint32_t code;

    ConstraintRef ref() const { return ConstraintRef{code / 2}; }
    bool implies_blocking_literal() const { return (code & 1) != 0; }
  };
  /// What becomes of an entry in the list of a literal that has just become false.
  enum class Outcome : std::uint8_t { Stays, Moved, Conflict };

  ConstraintRef propagate_unwatched();
  ConstraintRef propagate_false(Lit literal);
  Outcome update(Watch& watch, Lit falsified);
  Outcome find_new_pair(Watch& watch, Constraint& constraint);
  Outcome without_opponents(Watch& watch, Constraint& constraint);
  Outcome move_watches(ConstraintRef ref, Lit first, Lit second);
  void add_watches(ConstraintRef ref);
  bool can_propagate(const Constraint& constraint) const;
  bool can_partner(Lit literal, Lit of_opponent, ConstraintType type) {
    return state_.is_opponents(literal, type) || state_.dependencies.blocks(literal, of_opponent.var());
  }

  SolverState& state_;
  Trail& trail_;
  LitMap<std::vector<Watch>> watches_;
  std::vector<ConstraintRef> unwatched_;
  /// How many unwatched constraints, and how many literals of the trail, have been propagated.
  std::size_t unwatched_propagated_ = 0;
  std::size_t propagated_ = 0;
};

}  // namespace qwitness
