#include "qcdcl/options.hpp"

#include <optional>

#include "core/error.hpp"
#include "dependency/scheme.hpp"

namespace qwitness {

std::optional<InputError> find_mismatch(const SolverOptions& options, Wanted wanted) {
  const bool overrides_prefix = options.decisions != DecisionPolicy::LevOrd ||
                                options.reduction != ReductionPolicy::AllRed || options.pure_literals;
  const bool relaxes_prefix = options.dependency_learning || options.scheme != Scheme::Trivial;
  if (options.learning == Learning::LazyQpup && wanted == Wanted::Proof) {
    return with_advice(InputError("lazy QPUP resolves nothing, so it gives no proof"), Advice::LearnByQpup);
  }
  if (options.all_prop && options.reduction != ReductionPolicy::NoRed) {
    return InputError(
        "ALL-PROP needs NO-RED: under ALL-RED it never applies, and under ANY-RED it can merge on a "
        "universal pivot");
  }
  if (options.learning != Learning::LongDistance && (overrides_prefix || relaxes_prefix)) {
    return InputError("QPUP needs the prefix order, LEV-ORD and ALL-RED, and no pure literals");
  }
  if (overrides_prefix && relaxes_prefix) {
    return InputError("dependency learning and schemes need LEV-ORD and ALL-RED, and no pure literals");
  }
  if (options.dependency_learning && options.scheme == Scheme::Standard) {
    return InputError("dependency learning goes with the rrs scheme, the pure one, or none");
  }
  if (!options.reducible.empty() && options.reduction != ReductionPolicy::AnyRed) {
    return InputError("a set of reducible literals needs ANY-RED");
  }
  if (options.gates != GateUse::Off &&
      (overrides_prefix || !options.cube_learning || options.learning != Learning::LongDistance)) {
    return InputError(
        "gate detection needs long-distance learning with cubes, LEV-ORD and ALL-RED, and no pure "
        "literals");
  }
  return std::nullopt;
}

}  // namespace qwitness
