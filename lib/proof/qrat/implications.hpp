#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Reverse unit propagation (RUP) over a set of clauses that grows and shrinks, with two watched literals.
///
/// *Root literals* are those that propagate without assumptions. They stay assigned from one question to the
/// next. When the reason of one is removed, only the root literals that rest on it are retracted, since a
/// satisfaction proof deletes all reasons in the end.
///
/// Once `unsettled_` is empty, each clause has two watched literals that are not false, or one that is true,
/// or it is in `root_conflicts_`.
class Implications {
 public:
  /// The map must have all its variables.
  explicit Implications(const Map& map);

  void add(ClauseRef clause);
  void remove(ClauseRef clause);
  bool is_present(ClauseRef clause) const { return is_present_[clause] != 0; }

  /// Whether the clause is RUP. If so, its hints are appended, unless `hints` is null. The clause may repeat
  /// a literal, or be a tautology.
  bool implies(Literals clause, std::vector<ClauseRef>* hints);

 private:
  struct Watch {
    ClauseRef clause;
    /// While this literal is true, the clause need not be read.
    Lit blocking_literal;
  };
  struct Assignment {
    ClauseRef reason = ClauseRef::None;
    /// Orders the assignments: the other literals of a reason have earlier times.
    std::uint64_t time = 0;
  };

  bool is_true(Lit literal) const { return is_true_[literal] != 0; }
  bool is_false(Lit literal) const { return is_true_[~literal] != 0; }
  /// Watch lists are cleaned when they are read, so they may name clauses for which this is false.
  bool is_watched_by(ClauseRef clause, Lit literal) const;
  void assign(Lit literal, ClauseRef reason);

  void unsettle_watchers(Lit literal);
  /// Gives the clause watches that suit the root literals, and propagates it if it is unit.
  void settle(ClauseRef clause);
  void propagate_at_root(ClauseRef clause, Lit unit);
  void note_as_dependent(ClauseRef clause);
  /// Unassigns the root literal of which the clause is the reason, if any, and all that rest on that.
  void retract_consequences(ClauseRef clause);
  /// Settles all clauses, and gives one that the root literals falsify, if any.
  ClauseRef root_conflict();

  ClauseRef propagate_assumptions();
  /// Finds the clause another watch, and is then true.
  bool rewatch(ClauseRef clause, Lit falsified);
  void explain(ClauseRef conflict, std::vector<ClauseRef>& hints);

  const Map& map_;
  ClauseMap<std::uint8_t> is_present_;
  /// A unit clause has its literal twice.
  ClauseMap<std::array<Lit, 2>> watched_;
  LitMap<std::vector<Watch>> watches_;
  LitMap<std::uint8_t> is_true_;
  VarMap<Assignment> assignments_;
  std::uint64_t time_ = 0;

  std::vector<ClauseRef> unsettled_;
  /// By root literal: the reasons and conflicts that have relied on its variable's value.
  VarMap<std::vector<ClauseRef>> dependents_;
  /// Some may have been removed since, or have lost a false literal.
  std::vector<ClauseRef> root_conflicts_;

  /// The assumptions of the current question, and what they propagate.
  std::vector<Lit> trail_;
  VarMap<std::uint8_t> is_seen_;
  std::vector<Var> seen_;
};

}  // namespace qwitness
