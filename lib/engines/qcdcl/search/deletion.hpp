#pragma once

#include <cstddef>
#include <cstdint>

#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/state.hpp"

namespace qwitness {

/// Deletes learned clauses and cubes, since each one slows propagation down. They are judged by their glue
/// (LBD), the number of decision levels that they had when they were learned (Audemard and Simon 2009).
///
/// Deletion goes in *rounds*, separately for clauses and cubes, at growing intervals. Constraints of glue up
/// to 2 always stay. Once conflict analysis has used a constraint, it is safe for two rounds if its glue is
/// up to 6, and else for one (`Constraint::note_use`). A round deletes the worse three quarters, by glue and
/// then size, of those that are not safe.
///
/// A literal is *fixed* once its unit constraint is derived. It is then true for good, so any constraint that
/// has it is deleted too.
///
/// Invariant: no reason of an assigned literal is ever deleted, since a round runs on the empty trail.
class Deletion {
 public:
  explicit Deletion(SolverState& state) : state_(state) {}

  /// A very long constraint counts as several, or a few thousand cubes of a large formula would fill the
  /// memory.
  void note_learned(ConstraintType type, std::size_t literals) {
    constexpr std::size_t literals_per_constraint = 512;
    learned_since_[type] += 1 + literals / literals_per_constraint;
  }
  bool is_due() const { return is_due(ConstraintType::Clause) || is_due(ConstraintType::Cube); }

  /// At decision level 0: fixes each literal whose reason resolves and reduces to a unit.
  void fix_units(Resolvent& resolvent);
  /// Runs the rounds that are due, and drops what fixed literals satisfy. The trail must be empty. The
  /// constraints move, so they must be watched anew.
  void collect();

 private:
  /// Intervals are counted in fifths of `SolverOptions::pace`, so by default in units of 20 learned
  /// constraints.
  static constexpr std::uint64_t parts_of_pace = 5;
  bool is_due(ConstraintType type) const {
    return learned_since_[type] >= interval_[type] * state_.options.pace / parts_of_pace;
  }
  void mark_worst(ConstraintType type);

  SolverState& state_;
  /// How many constraints were learned since the last round.
  PerType<std::uint64_t> learned_since_{};
  /// At the default pace, the first round comes after 2000 clauses or 1000 cubes. Cubes are longer and less
  /// often of use, so fewer are kept.
  PerType<std::uint64_t> interval_{.clause = 100, .cube = 50};
};

}  // namespace qwitness
