#include "engines/portfolio/portfolio.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/entrants.hpp"
#include "engines/portfolio/selection.hpp"
#include "engines/portfolio/turns.hpp"
#include "engines/portfolio/variants.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/qcdcl_engine.hpp"
#include "engines/qcdcl/statistics.hpp"

namespace qwitness {
namespace {

std::vector<Allotment> qcdcl_entrants(const Tasks& tasks, const SolveOptions& options) {
  std::vector<Allotment> allotments;
  const auto enter = [&](Entrant::Side side, const Formula& task, auto defaults) {
    for (SolverOptions& variant : options.variants.empty() ? defaults(task, options.plain_proof, options.seed)
                                                           : std::vector(options.variants))
      allotments.push_back({{.kind = EngineKind::Qcdcl, .side = side, .variant = std::move(variant)}});
  };
  const bool is_simplified = &tasks.simplified != &tasks.original;
  if (is_simplified) enter(Entrant::Side::Preprocessed, tasks.simplified, variants_for_simplified);
  enter(Entrant::Side::Original, tasks.original,
        is_simplified ? variants_beside_simplified : default_variants);
  return allotments;
}

std::vector<Allotment> deciding_entrants(const Tasks& tasks, const SolveOptions& options) {
  if (options.engine == EngineKind::Synthesis) return {};
  if (options.engine == EngineKind::Qcdcl) return qcdcl_entrants(tasks, options);
  assert(options.variants.empty() && !options.plain_proof && options.wanted == Wanted::Proof);
  std::vector<Allotment> allotments =
      options.engine ? entrants_of(*options.engine, tasks) : select_entrants(tasks);
  for (Allotment& allotment : allotments) allotment.entrant.variant.seed = options.seed;
  return allotments;
}

/// A Skolem function serves a relation too, so the engines that decide get half of the time beside synthesis.
std::vector<Allotment> line_up(const Tasks& tasks, const SolveOptions& options) {
  std::vector<Allotment> allotments = deciding_entrants(tasks, options);
  if (tasks.relation == nullptr) return allotments;
  unsigned others = 0;
  for (const Allotment& allotment : allotments) others += allotment.share;
  allotments.insert(allotments.begin(),
                    {{EngineKind::Synthesis, Entrant::Side::Original}, std::max(others, 1U)});
  return allotments;
}

SolverStatistics sum_of(const std::vector<SolverStatistics>& parts) {
  SolverStatistics sum;
  for (const SolverStatistics& part : parts) {
    for_each_statistic([&](const char*, auto member) { sum.*member += part.*member; });
    sum.prefix_dependencies = std::max(sum.prefix_dependencies, part.prefix_dependencies);
  }
  return sum;
}

}  // namespace

RaceResult race(const Tasks& tasks, const SolveOptions& options) {
  // The first round is long enough to be worth setting up another solver.
  constexpr std::uint64_t ticks_per_literal = 40;
  TurnOptions turns{.first_slices = 1 + tasks.original.matrix.total() * ticks_per_literal / ticks_per_slice,
                    .threads = options.threads,
                    .should_stop = options.should_stop};
  std::vector<Runner> runners;
  std::vector<Engine*> engines;
  for (const auto& [entrant, share] : line_up(tasks, options)) {
    engines.push_back(
        runners.emplace_back(entrant, tasks, options.wanted, options.conflict_limit).engine.get());
    turns.shares.push_back(share);
  }
  // Only the turns that count are summed up.
  std::vector<SolverStatistics> counted(runners.size());
  turns.on_turn = [&](std::size_t i) {
    counted[i] = runners[i].statistics();
    if (options.on_progress) options.on_progress(sum_of(counted));
  };
  std::optional<std::size_t> answered = take_turns(engines, turns);
  if (answered && tasks.relation != nullptr && engines[*answered]->winner() == Player::Forall) {
    runners.erase(runners.begin() + 1, runners.end());
    turns.shares.resize(1);
    answered = take_turns(std::span(engines).first(1), turns);
  }
  if (!answered) return {.engine = nullptr, .statistics = sum_of(counted)};
  Runner& first = runners[*answered];
  return {std::move(first.engine), first.kind, first.formula, sum_of(counted)};
}

SolveResult solve(const Formula& formula, const SolveOptions& options) {
  assert(options.engine == EngineKind::Qcdcl);
  const RaceResult raced = race({formula}, options);
  SolveResult result;
  result.statistics = raced.statistics;
  if (auto* engine = dynamic_cast<QcdclEngine*>(raced.engine.get())) {
    result.winner = engine->winner();
    result.proof = engine->take_proof();
  }
  return result;
}

}  // namespace qwitness
