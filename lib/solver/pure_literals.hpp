#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "solver/constraints.hpp"
#include "solver/state.hpp"

namespace qwitness {

/// Finds pure literals, learned constraints included (Böhm 2025, chapter 6): an existential one whose
/// negation no open clause has, and a universal one that no open clause or cube has.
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
