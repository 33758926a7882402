#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/state.hpp"

namespace qwitness {

/// Finds pure literals, which cannot hurt their player (Böhm 2025, chapter 6). Call a constraint *open* while
/// it is neither a satisfied clause nor a falsified cube; learned ones count too. An existential literal may
/// be made true if its negation is in no open clause, and a universal literal if it is in no open clause and
/// in no open cube. A constraint *bars* the literals that it keeps from being pure while it is open.
///
/// The condition on cubes is ours. Without it, a pure literal could satisfy a learned cube at once, and
/// nothing new would be learned from that conflict.
///
/// A pure literal is assigned as a decision, so it needs no reason and leaves no trace in the proof.
class PureLiterals {
 public:
  explicit PureLiterals(SolverState& state) : state_(state) {}

  /// The unassigned literals that are pure now.
  std::vector<Lit> find();

 private:
  void index_new_constraints();
  bool is_barred(Lit literal);

  SolverState& state_;
  /// For each literal, the constraints that bar it. The one that was last found open comes first, since it
  /// mostly still is.
  LitMap<std::vector<ConstraintRef>> barring_;
  /// How many constraints `barring_` covers. It is rebuilt once the arena has been compacted.
  std::size_t indexed_ = 0;
  std::uint64_t compactions_ = 0;
};

}  // namespace qwitness
