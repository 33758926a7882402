#include "portfolio/portfolio.hpp"

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "engine/engine.hpp"
#include "portfolio/selection.hpp"
#include "portfolio/turns.hpp"
#include "qcdcl/options.hpp"
#include "qcdcl/qcdcl_engine.hpp"
#include "qcdcl/statistics.hpp"

namespace qwitness {
namespace {

/// Gives the variant that answers, if any, and sums up the statistics of the turns that count.
std::unique_ptr<QcdclEngine> race_variants(const Formula& formula, const SolveOptions& options,
                                           SolverStatistics& sum) {
  std::vector<std::unique_ptr<QcdclEngine>> variants;
  std::vector<Engine*> engines;
  const auto enter = [&](const Formula& task, auto defaults) {
    for (SolverOptions& variant : options.variants.empty() ? defaults(task, options.plain_proof, options.seed)
                                                           : std::vector(options.variants)) {
      variants.push_back(
          std::make_unique<QcdclEngine>(task, std::move(variant), options.wanted, options.conflict_limit));
      engines.push_back(variants.back().get());
    }
  };
  if (options.simplified != nullptr) enter(*options.simplified, variants_for_simplified);
  enter(formula, options.simplified != nullptr ? variants_beside_simplified : default_variants);
  std::vector<SolverStatistics> counted(variants.size());
  // The first round is long enough to be worth setting up another solver.
  constexpr std::uint64_t ticks_per_literal = 40;
  const std::optional<std::size_t> answered =
      take_turns(engines, {.first_slices = 1 + formula.matrix.total() * ticks_per_literal / ticks_per_slice,
                           .threads = options.threads,
                           .should_stop = options.should_stop,
                           .on_turn = [&](std::size_t i) { counted[i] = variants[i]->statistics(); }});
  for (const SolverStatistics& statistics : counted)
    for_each_statistic([&](const char*, auto member) { sum.*member += statistics.*member; });
  return answered ? std::move(variants[*answered]) : nullptr;
}

}  // namespace

RaceResult race(const Formula& formula, const SolveOptions& options) {
  assert(options.wanted == Wanted::Proof);
  RaceResult result;
  std::unique_ptr<QcdclEngine> engine = race_variants(formula, options, result.statistics);
  result.has_solved_simplified = engine && &engine->formula() == options.simplified;
  result.engine = std::move(engine);
  return result;
}

SolveResult solve(const Formula& formula, const SolveOptions& options) {
  assert(options.simplified == nullptr);
  SolveResult result;
  if (const std::unique_ptr<QcdclEngine> engine = race_variants(formula, options, result.statistics)) {
    result.winner = engine->winner();
    result.proof = engine->take_proof();
  }
  return result;
}

}  // namespace qwitness
