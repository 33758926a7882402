#include "engines/portfolio/schedule.hpp"

#include <algorithm>
#include <cassert>
#include <vector>

#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/portfolio/selection.hpp"
#include "engines/qcdcl/options.hpp"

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
  if (options.engine == EngineKind::Synthesis || tasks.is_refuted) return {};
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

}  // namespace

unsigned total_share(const std::vector<Allotment>& allotments) {
  unsigned total = 0;
  for (const Allotment& allotment : allotments) total += allotment.share;
  return total;
}

std::vector<Allotment> schedule(const Tasks& tasks, const SolveOptions& options) {
  std::vector<Allotment> allotments = deciding_configurations(tasks, options);
  if (tasks.relation == nullptr) return allotments;
  allotments.insert(allotments.begin(), {{EngineKind::Synthesis, Configuration::Side::Original},
                                         std::max(total_share(allotments), 1U)});
  return allotments;
}

std::vector<Allotment> opening_schedule(const Tasks& tasks, const SolveOptions& options) {
  assert(tasks.preprocessed == nullptr);
  // Preprocessing may yet leave the one block that `sat` needs.
  if (options.engine == EngineKind::Sat && !has_one_block(tasks.original)) return {};
  std::vector<Allotment> allotments = schedule(tasks, options);
  // These variants of QCDCL will move to the preprocessed formula, and start anew there. The CEGAR engines
  // are to run on both formulas, so their work on the original is kept.
  for (Allotment& allotment : allotments) {
    const Configuration& configuration = allotment.configuration;
    allotment.is_provisional = !options.engine && configuration.kind == EngineKind::Qcdcl &&
                               configuration.side == Configuration::Side::Preprocessed;
  }
  unsigned& first = allotments.front().share;
  first = std::max(first, total_share(allotments) - first);
  return allotments;
}

}  // namespace qwitness
