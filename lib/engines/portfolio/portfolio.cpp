#include "engines/portfolio/portfolio.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/selection.hpp"
#include "engines/portfolio/turns.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/statistics.hpp"
#include "proof/dag/proof.hpp"

namespace qwitness {
namespace {

/// The caller's own variants of QCDCL, each on both formulas.
std::vector<Allotment> given_variants(const Tasks& tasks, const SolveOptions& options) {
  std::vector<Allotment> allotments;
  for (const Configuration::Side side : {Configuration::Side::Preprocessed, Configuration::Side::Original}) {
    if (side == Configuration::Side::Preprocessed && tasks.preprocessed == nullptr) continue;
    for (const SolverOptions& variant : options.variants)
      allotments.push_back({{EngineKind::Qcdcl, side, variant}});
  }
  return allotments;
}

/// The configurations that decide the truth of the formula, which are all but synthesis.
std::vector<Allotment> deciding_configurations(const Tasks& tasks, const SolveOptions& options) {
  if (options.engine == EngineKind::Synthesis) return {};
  assert(options.engine == EngineKind::Qcdcl ||
         (options.variants.empty() && !options.plain_proof && options.wanted == Wanted::Proof));
  if (!options.variants.empty()) return given_variants(tasks, options);
  std::vector<Allotment> allotments =
      options.engine ? configurations_of(*options.engine, tasks) : select_configurations(tasks);
  for (Allotment& allotment : allotments) {
    allotment.configuration.variant.seed = options.seed;
    if (options.plain_proof) allotment.configuration.variant.gates = GateUse::Off;
  }
  return allotments;
}

unsigned total_share(const std::vector<Allotment>& allotments) {
  unsigned total = 0;
  for (const Allotment& allotment : allotments) total += allotment.share;
  return total;
}

/// The configurations of a race, in the order of their turns. Where functions for a relation are to be
/// synthesised, the Skolem functions of a true formula serve too. So there the engines that decide truth get
/// half of the time, and synthesis the other half.
std::vector<Allotment> schedule(const Tasks& tasks, const SolveOptions& options) {
  std::vector<Allotment> allotments = deciding_configurations(tasks, options);
  if (tasks.relation == nullptr) return allotments;
  allotments.insert(allotments.begin(), {{EngineKind::Synthesis, Configuration::Side::Original},
                                         std::max(total_share(allotments), 1U)});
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
  // The first round grows with the formula, so that a turn is worth the setting up of another solver.
  constexpr std::uint64_t ticks_per_literal = 40;
  TurnOptions turns{.first_slices = 1 + tasks.original.matrix.total() * ticks_per_literal / ticks_per_slice,
                    .threads = options.threads};
  const std::vector<Allotment> allotments = schedule(tasks, options);
  std::vector<std::unique_ptr<Engine>> owned;
  std::vector<Engine*> engines;
  // The guest comes first, so that no answer of another engine ever stops it within a turn.
  const std::size_t guests = options.make_guest ? 1 : 0;
  if (options.make_guest) {
    assert(tasks.relation == nullptr);
    engines.push_back(owned.emplace_back(options.make_guest()).get());
    turns.shares.push_back((total_share(allotments) + 1) / 2);
  }
  for (const auto& [configuration, share] : allotments) {
    engines.push_back(
        owned.emplace_back(configuration.make_engine(tasks, options.wanted, options.conflict_limit)).get());
    turns.shares.push_back(share);
  }
  // An engine's statistics after the last of its turns that counts, which is the same on any number of
  // threads.
  std::vector<SolverStatistics> counted(engines.size());
  turns.on_turn = [&](std::size_t i) {
    counted[i] = engines[i]->statistics();
    if (options.on_progress) options.on_progress(sum_of(counted));
  };
  std::optional<std::size_t> answered = take_turns(engines, turns);
  if (answered && tasks.relation != nullptr && engines[*answered]->winner() == Player::Forall) {
    // The formula is false, so only synthesis can still give functions. Synthesis is the first engine, and an
    // answer stops only later ones, so it can go on.
    owned.resize(1);
    engines.resize(1);
    turns.shares.resize(1);
    answered = take_turns(engines, turns);
  }
  if (!answered) {
    // A stop may have cut a turn short, and the work of that turn is reported too.
    for (std::size_t i = 0; i < engines.size(); ++i) counted[i] = engines[i]->statistics();
    return {.engine = nullptr, .statistics = sum_of(counted)};
  }
  if (*answered < guests) return {.engine = std::move(owned.front()), .statistics = sum_of(counted)};
  const Configuration& winner = allotments[*answered - guests].configuration;
  return {std::move(owned[*answered]), winner.kind, winner.task(tasks), sum_of(counted)};
}

SolveResult solve(const Formula& formula, const SolveOptions& options) {
  assert(options.engine == EngineKind::Qcdcl);
  const RaceResult raced = race({formula}, options);
  if (!raced.engine) return {std::nullopt, std::nullopt, raced.statistics};
  return {raced.engine->winner(), take_proof(*raced.engine), raced.statistics};
}

std::optional<Proof> take_proof(Engine& engine) {
  std::optional<EngineResult> result = engine.take_result();
  if (!result || !std::holds_alternative<Proof>(*result)) return std::nullopt;
  return std::get<Proof>(std::move(*result));
}

}  // namespace qwitness
