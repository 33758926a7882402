#pragma once

#include <cstdint>

#include "core/formula.hpp"
#include "engines/statistics.hpp"
#include "formats/io/output_file.hpp"
#include "proof/dependency/pairs.hpp"
#include "proof/dependency/scheme.hpp"
#include "tools/common/run.hpp"

// What qcdcl tells of a formula besides its answer.

namespace qwitness {

void print_features(const Formula& formula, OutputFile& file);
/// Prints a line `OUTER INNER` for each dependency of the scheme.
void print_dependencies(Run& run, const Formula& formula, Scheme scheme, OutputFile& file);
/// At a limit it prints the lower bound that it has, and ends the run.
void print_gauge(Run& run, const Formula& formula, std::uint64_t work_limit);

DependencyShares count_dependencies(Run& run, const Formula& formula);
void report_dependency_shares(Run& run, const DependencyShares& shares, const SolverStatistics& statistics);

}  // namespace qwitness
