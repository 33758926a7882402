#include "engines/qcdcl/options.hpp"

#include <optional>

#include "core/error.hpp"
#include "proof/dag/script.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

SolverOptions variant_for(RunRules rules) {
  SolverOptions variant;
  variant.decisions = DecisionPolicy::AnyOrd;
  variant.reduction = rules == RunRules::AnyRed ? ReductionPolicy::AnyRed : ReductionPolicy::NoRed;
  variant.all_prop = rules == RunRules::AllProp;
  return variant;
}

std::optional<InputError> find_mismatch(const SolverOptions& options, Wanted wanted) {
  const bool has_other_policies =
      options.decisions != DecisionPolicy::LevOrd || options.reduction != ReductionPolicy::AllRed;
  const bool overrides_prefix = has_other_policies || options.pure_literals;
  const bool has_scheme = options.scheme != Scheme::Trivial;
  if (options.learning == Learning::LazyQpup && wanted == Wanted::Proof) {
    return with_advice(InputError("lazy QPUP resolves nothing, so it gives no proof"), Advice::LearnByQpup);
  }
  if (options.all_prop && options.reduction != ReductionPolicy::NoRed) {
    return InputError(
        "ALL-PROP needs NO-RED: under ALL-RED it never applies, and under ANY-RED it can merge on a "
        "universal pivot");
  }
  if (options.learning != Learning::LongDistance && (has_other_policies || options.dependency_learning)) {
    return InputError("QPUP and traditional learning need LEV-ORD and ALL-RED, and no dependency learning");
  }
  if (options.learning == Learning::Traditional && has_scheme) {
    return with_advice(InputError("traditional learning needs the prefix order"), Advice::LearnByQpup);
  }
  if (options.dependency_learning && overrides_prefix) {
    return InputError("dependency learning needs LEV-ORD and ALL-RED, and no pure literals");
  }
  if (has_scheme && has_other_policies) return InputError("a scheme needs LEV-ORD and ALL-RED");
  if (options.dependency_learning && options.scheme == Scheme::Standard) {
    return InputError("dependency learning goes with the rrs scheme, the pure one, or none");
  }
  if (options.reduction != ReductionPolicy::AnyRed &&
      (!options.reducible.empty() || options.script.has_sets())) {
    return InputError("a set of reducible literals needs ANY-RED");
  }
  if (options.script.whole_run && options.decisions != DecisionPolicy::AnyOrd) {
    return InputError("a whole run needs ANY-ORD");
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
