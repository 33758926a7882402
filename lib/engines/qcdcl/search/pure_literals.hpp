#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/state.hpp"

namespace qwitness {

/// Finds the literals that cannot hurt their player: an existential one whose negation is in no open clause,
/// and a universal one that is in no open clause or cube. A constraint is *open* while it has no true
/// literal. Learned constraints count too (Böhm 2025, chapter 6).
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
  /// The constraints that keep a literal from being pure while they are open. The last that did comes first.
  LitMap<std::vector<ConstraintRef>> barring_;
  std::size_t indexed_ = 0;
  std::uint64_t compactions_ = 0;
};

}  // namespace qwitness
