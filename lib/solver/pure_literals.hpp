#pragma once

#include <vector>

#include "solver/state.hpp"

namespace qwitness {

/// The unassigned literals that are pure now, learned constraints included (Böhm 2025, chapter 6): an
/// existential one whose negation no open clause has, and a universal one that no open clause or cube has.
/// This reads every constraint, so it serves the study of the variant rather than speed.
std::vector<Lit> find_pure_literals(SolverState& state);

}  // namespace qwitness
