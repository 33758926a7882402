#include "engines/synthesis/window_search.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "engines/synthesis/response_proof.hpp"
#include "engines/synthesis/responses.hpp"
#include "engines/synthesis/solution_solver.hpp"
#include "sat/sat_solver.hpp"

namespace qwitness {

bool WindowSearch::is_done() const {
  constexpr std::int64_t most_net_failures = 4;
  return parts_left_.empty() || net_failures_ > most_net_failures;
}

std::uint64_t WindowSearch::try_next_window(std::vector<CompletedParts>& completed) {
  // Starting a solver costs as much as a few calls, so some parts share one.
  constexpr std::size_t parts_per_window = 16;
  const std::span<Part> parts = parts_left_.first(std::min(parts_per_window, parts_left_.size()));
  parts_left_ = parts_left_.subspan(parts.size());
  auto solver = std::make_unique<SolutionSolver>(qbf_, ticks_, /*spill=*/nullptr, windows_.around(parts));
  std::vector<const Part*> complete;
  for (Part& part : parts) {
    if (try_to_complete(part, *solver)) {
      complete.push_back(&part);
    } else {
      part.responses.clear();
    }
    responder_.end_part();
  }
  const std::uint64_t conflicts = solver->conflicts();
  net_failures_ += complete.empty() ? 1 : -1;
  if (!complete.empty()) completed.emplace_back(std::move(solver), std::move(complete));
  return conflicts;
}

bool WindowSearch::try_to_complete(Part& part, SolutionSolver& solver) {
  // A part that needs more is no small one.
  constexpr std::size_t most_responses = 64;
  SatSolver::Answer answer = solver.try_to_rule_out({~part.holds});
  while (answer == SatSolver::Answer::Satisfiable && part.responses.size() < most_responses &&
         responder_.respond(part, solver))
    answer = solver.try_to_rule_out({~part.holds});
  if (answer == SatSolver::Answer::Unsatisfiable) part.refutation = solver.traced().last_refutation();
  return part.refutation.has_value();
}

}  // namespace qwitness
