#include "tools/common/proofs/fitting_variant.hpp"

#include <optional>
#include <vector>

#include "engines/qcdcl/options.hpp"
#include "proof/check/options.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {
namespace {

/// Whether every proof of the variant lies in the system. docs/solver.md has the table.
bool proves_within(const SolverOptions& variant, System system) {
  const bool never_merges =
      variant.learning != Learning::LongDistance || variant.reduction == ReductionPolicy::NoRed;
  switch (system) {
    case System::Auto:
    case System::Lqu: return true;
    case System::Ldq: return !variant.all_prop;
    case System::Mldq:
      return !variant.all_prop && !variant.dependency_learning && variant.scheme == Scheme::Trivial;
    case System::Qu: return never_merges;
    case System::Q: return never_merges && !variant.all_prop;
    case System::Reductionless: break;
  }
  // No variant can promise that its reductions can wait. So each may try, and the checker finds out.
  return variant.scheme == Scheme::Trivial;
}

}  // namespace

std::optional<SolverOptions> fitting_variant(const SolverOptions& variant, System system, OpenChoices open) {
  std::vector<SolverOptions> candidates{variant};
  SolverOptions without_scheme = variant;
  without_scheme.scheme = Scheme::Trivial;
  candidates.push_back(without_scheme);
  if (open.learning) candidates.emplace_back(without_scheme).learning = Learning::Qpup;
  if (open.reduction) candidates.emplace_back(without_scheme).reduction = ReductionPolicy::NoRed;
  for (const SolverOptions& candidate : candidates) {
    if (proves_within(candidate, system) && !find_mismatch(candidate, Wanted::Proof)) return candidate;
  }
  return std::nullopt;
}

}  // namespace qwitness
