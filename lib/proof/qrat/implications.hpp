#pragma once

#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "core/rup_propagator.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Reverse unit propagation (RUP) over a set of clauses that grows and shrinks. `RupPropagator` answers each
/// query; this class keeps the root literals right from one query to the next.
///
/// *Root literals* are those that propagate without assumptions. When the reason of one is removed, only the
/// root literals that depend on it are retracted. To start afresh each time would be quadratic, since a
/// satisfaction proof deletes all reasons in the end.
///
/// To *settle* a clause is to give it watches that suit the root literals, and to propagate it if it is unit.
/// Invariant: each clause that is present is in `unsettled_`, or watches two literals that are not false, or
/// watches one that is true, or is in `root_conflicts_`.
class Implications {
 public:
  /// The `Map` holds the literals of every clause of the proof, by `ClauseRef`. It must have all its
  /// variables already.
  explicit Implications(const Map& map);

  void add(ClauseRef clause);
  void remove(ClauseRef clause);
  bool is_present(ClauseRef clause) const { return is_present_[clause] != 0; }

  /// Whether the clause is RUP. If so, its hints are appended, unless `hints` is null. The clause may repeat
  /// a literal, or be a tautology.
  bool implies(Literals clause, std::vector<ClauseRef>* hints);

 private:
  bool is_false(Lit literal) const { return clauses_.is_false(literal); }
  void unsettle_watchers(Lit literal);
  void settle(ClauseRef clause);
  void propagate_at_root(ClauseRef clause, Lit unit);
  void note_as_dependent(ClauseRef clause);
  /// Unassigns the root literal of which the clause is the reason, if any, and all that depend on that one.
  void retract_consequences(ClauseRef clause);
  /// Settles all clauses, and gives one that the root literals falsify, if any.
  ClauseRef root_conflict();

  const Map& map_;
  /// Copies of the map's clauses, under the same ids. A unit clause has its literal twice, so that it is
  /// watched like any other.
  RupPropagator<ClauseRef> clauses_;
  RupPropagator<ClauseRef>::WatchLists watches_;
  ClauseMap<std::uint8_t> is_present_;

  /// When each root literal was assigned. The other literals of its reason have earlier times, so the reasons
  /// form no cycle.
  VarMap<std::uint64_t> times_;
  std::uint64_t time_ = 0;
  std::vector<ClauseRef> unsettled_;
  /// For the variable of each root literal: the reasons and conflicts that have relied on its value.
  VarMap<std::vector<ClauseRef>> dependents_;
  /// Clauses that were false when they were settled. Some may have been removed, or lost a false literal.
  std::vector<ClauseRef> root_conflicts_;
};

}  // namespace qwitness
