#pragma once

#include <array>
#include <cstdint>

#include "core/prefix.hpp"
#include "solver/resolvent.hpp"
#include "solver/state.hpp"
#include "solver/variables.hpp"

namespace qwitness {

/// Keeps the learned constraints few, in three tiers: those of glue up to 2 stay, those up to 6 stay for two
/// rounds after a use, and the rest for one.
class Deletion {
 public:
  explicit Deletion(SolverState& state) : state_(state) {}

  void note_learned(Side side) { ++learned_since_[index(side)]; }
  bool is_due() const { return is_due(clause_side) || is_due(cube_side); }

  /// At level 0: fixes each literal whose reason resolves and reduces to a unit.
  void fix_units(Resolvent& resolvent);
  /// On the empty trail. It moves the constraints, so they must be watched anew.
  void collect();

 private:
  bool is_due(Side side) const {
    return learned_since_[index(side)] >= interval_[index(side)] * state_.options.pace / 5;
  }
  void mark_worst(Side side);

  SolverState& state_;
  std::array<std::uint64_t, 2> learned_since_{};
  /// In fifths of the pace. Cubes are longer and less often of use, so fewer are kept.
  std::array<std::uint64_t, 2> interval_{100, 50};
};

}  // namespace qwitness
