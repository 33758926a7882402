#include "audit/competition/ranking.hpp"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/common/file_names.hpp"
#include "audit/judging/judging.hpp"

namespace qwitness::audit {
namespace {

/// A formula's digest and name: each competitor may have a copy, and a set may hold one formula twice.
using Benchmark = std::pair<std::string, std::string>;

Benchmark benchmark_of(const Entry& entry) {
  return {entry.formula.sha256, stem_of(entry.formula.path)};
}

/// For every benchmark of the audit, who has solved it.
using Winners = std::map<Benchmark, std::set<std::string>>;

struct Solution {
  Grounds grounds = Grounds::None;
  std::optional<double> seconds = {};
};

std::optional<double> par2_of(const std::map<Benchmark, Solution>& solutions, std::size_t benchmarks,
                              double limit) {
  double sum = 2 * limit * static_cast<double>(benchmarks - solutions.size());
  for (const auto& [benchmark, solution] : solutions) {
    if (!solution.seconds) return std::nullopt;
    sum += *solution.seconds;
  }
  return benchmarks == 0 ? std::nullopt : std::optional(sum / static_cast<double>(benchmarks));
}

Standing standing_of(const std::string& solver, const Findings& findings, const Winners& winners) {
  Standing standing{solver};
  std::map<Benchmark, Solution> solutions;
  std::set<Benchmark> unconfirmed;
  std::set<Benchmark> wrong;
  for (const std::size_t position : findings.solvers.at(solver).judgements) {
    const Judgement& judgement = findings.judgements[position];
    const Benchmark benchmark = benchmark_of(*judgement.entry);
    if (judgement.is_wrong() && wrong.insert(benchmark).second) standing.wrong.push_back(&judgement);
    if (judgement.is_unconfirmed) unconfirmed.insert(benchmark);
    if (!judgement.is_solved) continue;
    const std::optional<double> seconds = judgement.entry->solver_seconds;
    Solution& best = solutions.try_emplace(benchmark, Solution{judgement.grounds}).first->second;
    best.grounds = std::min(best.grounds, judgement.grounds);
    if (seconds && (!best.seconds || seconds < best.seconds)) best.seconds = seconds;
  }
  standing.solved = solutions.size();
  standing.unconfirmed = unconfirmed.size();
  for (const auto& [benchmark, solution] : solutions) {
    standing.by_grounds.add(solution.grounds);
    standing.unique += winners.at(benchmark).size() == 1 ? 1U : 0U;
  }
  if (findings.scoring.solver_limit)
    standing.par2 = par2_of(solutions, winners.size(), *findings.scoring.solver_limit);
  std::ranges::sort(standing.wrong, {}, [](const Judgement* judgement) {
    return std::tie(judgement->size.clauses, judgement->size.variables, judgement->entry->formula.path);
  });
  return standing;
}

/// The less, the better.
auto order_of(const Standing& standing) {
  constexpr std::size_t most = std::numeric_limits<std::size_t>::max();
  return std::tuple(!standing.wrong.empty(), most - standing.solved,
                    standing.par2.value_or(std::numeric_limits<double>::infinity()),
                    most - standing.certified());
}

}  // namespace

std::vector<Standing> rank_solvers(const Findings& findings) {
  Winners winners;
  for (const Judgement& judgement : findings.judgements) {
    const Entry& entry = *judgement.entry;
    if (entry.formula.sha256.empty()) continue;
    std::set<std::string>& solvers = winners[benchmark_of(entry)];
    if (judgement.is_solved && !entry.solver.empty()) solvers.insert(entry.solver);
  }
  std::vector<Standing> standings;
  for (const auto& [name, solver] : findings.solvers) {
    if (!name.empty()) standings.push_back(standing_of(name, findings, winners));
  }
  std::ranges::stable_sort(standings, {}, order_of);
  for (std::size_t i = 0; i < standings.size(); ++i)
    standings[i].rank =
        i > 0 && order_of(standings[i]) == order_of(standings[i - 1]) ? standings[i - 1].rank : i + 1;
  return standings;
}

}  // namespace qwitness::audit
