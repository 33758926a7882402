#include "solver/options.hpp"

#include <optional>
#include <string>

#include "dependency/scheme.hpp"

namespace qwitness {

std::optional<std::string> find_conflict(const SolverOptions& options, bool wants_proof) {
  const bool overrides_prefix = options.decisions != DecisionPolicy::LevOrd ||
                                options.reduction != ReductionPolicy::AllRed || options.pure_literals;
  const bool relaxes_prefix = options.dependency_learning || options.scheme != Scheme::Trivial;
  if (options.learning == Learning::LazyQpup && wants_proof) {
    return "lazy QPUP resolves nothing, so it gives no proof; use --learning qpup";
  }
  if (options.all_prop && options.reduction != ReductionPolicy::NoRed) {
    return "ALL-PROP needs NO-RED: under ALL-RED it never applies, and under ANY-RED it can merge on a "
           "universal pivot";
  }
  if (options.learning != Learning::LongDistance && (overrides_prefix || relaxes_prefix)) {
    return "QPUP needs the prefix order, LEV-ORD and ALL-RED, and no pure literals";
  }
  if (overrides_prefix && relaxes_prefix) {
    return "dependency learning and schemes need LEV-ORD and ALL-RED, and no pure literals";
  }
  if (options.dependency_learning && options.scheme == Scheme::Standard) {
    return "dependency learning goes with the rrs scheme or with none";
  }
  if (!options.reducible.empty() && options.reduction != ReductionPolicy::AnyRed) {
    return "a set of reducible literals needs ANY-RED";
  }
  if (options.gates != GateUse::Off &&
      (overrides_prefix || !options.cube_learning || options.learning != Learning::LongDistance)) {
    return "gate detection needs long-distance learning with cubes, LEV-ORD and ALL-RED, and no pure "
           "literals";
  }
  return std::nullopt;
}

}  // namespace qwitness
