#pragma once

#include <cstdint>

namespace qwitness {

struct SolverStatistics {
  std::uint64_t decisions = 0;
  std::uint64_t propagations = 0;
  /// A conflict is a false clause, a true cube or a satisfied matrix.
  std::uint64_t conflicts = 0;
  std::uint64_t learned_clauses = 0;
  std::uint64_t learned_cubes = 0;
  std::uint64_t initial_cubes = 0;
  /// Counted whether or not a proof is kept.
  std::uint64_t resolutions = 0;
  std::uint64_t learned_dependencies = 0;
  std::uint64_t pure_literals = 0;
  std::uint64_t restarts = 0;
  /// Trails built under LEV-ORD and EXI-PROP because the chosen policies gave no asserting constraint.
  std::uint64_t fallbacks = 0;
  /// Learned constraints that were deleted for their glue, or literal block distance.
  std::uint64_t deleted = 0;
  /// Gates that were detected in a CNF, and define variables in the cube proof.
  std::uint64_t definitions = 0;
  /// A measure of work that, unlike time, is the same in every run. A tick is about the cost of looking at
  /// one watch or literal, and other work is weighted by estimates of its cost. The portfolio shares its time
  /// by ticks, so another weight can change which engine answers first.
  std::uint64_t ticks = 0;

  /// The learned dependencies between variables of the prefix, which leaves out gates. It is no counter:
  /// variants learn the same ones, so for several it is the most that one has.
  std::uint64_t prefix_dependencies = 0;
};

/// Calls `visit(name, member)` for each counter.
template <class Visit>
void for_each_statistic(Visit visit) {
  visit("decisions", &SolverStatistics::decisions);
  visit("propagations", &SolverStatistics::propagations);
  visit("conflicts", &SolverStatistics::conflicts);
  visit("learned_clauses", &SolverStatistics::learned_clauses);
  visit("learned_cubes", &SolverStatistics::learned_cubes);
  visit("initial_cubes", &SolverStatistics::initial_cubes);
  visit("resolutions", &SolverStatistics::resolutions);
  visit("learned_dependencies", &SolverStatistics::learned_dependencies);
  visit("pure_literals", &SolverStatistics::pure_literals);
  visit("restarts", &SolverStatistics::restarts);
  visit("fallbacks", &SolverStatistics::fallbacks);
  visit("deleted", &SolverStatistics::deleted);
  visit("definitions", &SolverStatistics::definitions);
  visit("ticks", &SolverStatistics::ticks);
}

}  // namespace qwitness
