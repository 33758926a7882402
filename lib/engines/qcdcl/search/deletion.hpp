#pragma once

#include <cstdint>

#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/state.hpp"

namespace qwitness {

/// Keeps the learned constraints few, since each one slows propagation down. They are judged by their glue
/// (Audemard and Simon 2009): those of glue up to 2 stay, those up to 6 are safe for two rounds after a use,
/// and the rest for one. A round deletes the worse three quarters of those that are not safe.
///
/// Invariant: no reason is ever deleted, since a round runs on the empty trail.
class Deletion {
 public:
  explicit Deletion(SolverState& state) : state_(state) {}

  void note_learned(ConstraintType type) { ++learned_since_[type]; }
  bool is_due() const { return is_due(ConstraintType::Clause) || is_due(ConstraintType::Cube); }

  /// At level 0: fixes each literal whose reason resolves and reduces to a unit.
  void fix_units(Resolvent& resolvent);
  /// On the empty trail. It moves the constraints, so they must be watched anew.
  void collect();

 private:
  bool is_due(ConstraintType type) const {
    return learned_since_[type] >= interval_[type] * state_.options.pace / 5;
  }
  void mark_worst(ConstraintType type);

  SolverState& state_;
  PerType<std::uint64_t> learned_since_{};
  /// In fifths of the pace. Cubes are longer and less often of use, so fewer are kept.
  PerType<std::uint64_t> interval_{.clause = 100, .cube = 50};
};

}  // namespace qwitness
