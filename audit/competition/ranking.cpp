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

/// A benchmark is a formula's digest and its name without folders. Each competitor may have a copy under
/// another path, and a benchmark set may hold the same formula under two names.
using Benchmark = std::pair<std::string, std::string>;

Benchmark benchmark_of(const Entry& entry) {
  return {entry.formula.sha256, stem_of(entry.formula.path)};
}

/// For every benchmark of the audit, who has solved it.
using SolvedBy = std::map<Benchmark, std::set<std::string>>;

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

SolverScore score_of(const std::string& solver, const Findings& findings, const SolvedBy& solved_by) {
  SolverScore score{solver};
  std::map<Benchmark, Solution> solutions;
  std::set<Benchmark> unconfirmed;
  std::set<Benchmark> wrong;
  for (const std::size_t position : findings.solvers.at(solver).judgements) {
    const Judgement& judgement = findings.judgements[position];
    const Benchmark benchmark = benchmark_of(*judgement.entry);
    if (judgement.is_wrong() && wrong.insert(benchmark).second) score.wrong.push_back(&judgement);
    if (judgement.is_unconfirmed) unconfirmed.insert(benchmark);
    if (!judgement.is_solved) continue;
    const std::optional<double> seconds = judgement.entry->solver_seconds;
    Solution& best = solutions.try_emplace(benchmark, Solution{judgement.grounds}).first->second;
    best.grounds = std::min(best.grounds, judgement.grounds);
    if (seconds && (!best.seconds || seconds < best.seconds)) best.seconds = seconds;
  }
  score.solved = solutions.size();
  score.unconfirmed = unconfirmed.size();
  for (const auto& [benchmark, solution] : solutions) {
    score.by_grounds.add(solution.grounds);
    score.unique += solved_by.at(benchmark).size() == 1 ? 1U : 0U;
  }
  if (findings.scoring.solver_limit)
    score.par2 = par2_of(solutions, solved_by.size(), *findings.scoring.solver_limit);
  std::ranges::sort(score.wrong, {}, [](const Judgement* judgement) {
    return std::tie(judgement->size.clauses, judgement->size.variables, judgement->entry->formula.path);
  });
  return score;
}

/// The sort key of the ranking: the smaller key ranks higher.
auto order_of(const SolverScore& score) {
  constexpr std::size_t most = std::numeric_limits<std::size_t>::max();
  return std::tuple(!score.wrong.empty(), most - score.solved,
                    score.par2.value_or(std::numeric_limits<double>::infinity()), most - score.certified());
}

}  // namespace

std::vector<SolverScore> rank_solvers(const Findings& findings) {
  SolvedBy solved_by;
  for (const Judgement& judgement : findings.judgements) {
    const Entry& entry = *judgement.entry;
    if (entry.formula.sha256.empty()) continue;
    std::set<std::string>& solvers = solved_by[benchmark_of(entry)];
    if (judgement.is_solved && !entry.solver.empty()) solvers.insert(entry.solver);
  }
  std::vector<SolverScore> ranking;
  for (const auto& [name, solver] : findings.solvers) {
    if (!name.empty()) ranking.push_back(score_of(name, findings, solved_by));
  }
  std::ranges::stable_sort(ranking, {}, order_of);
  for (std::size_t i = 0; i < ranking.size(); ++i)
    ranking[i].rank = i > 0 && order_of(ranking[i]) == order_of(ranking[i - 1]) ? ranking[i - 1].rank : i + 1;
  return ranking;
}

}  // namespace qwitness::audit
