#pragma once

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "proof/dependency/resolution_paths.hpp"
#include "proof/dependency/row_cache.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

/// Where the resolution paths from each universal literal lead. An existential depends on u if u reaches one
/// of its literals and -u the other. `Dependencies` tells only whether both paths exist; this tells of each.
class Reach {
 public:
  /// The standard scheme gets the paths of rrs, which finds all of its independences too.
  Reach(const Formula& formula, Scheme scheme);

  /// `end` must be an existential literal right of `start`.
  bool reaches(Lit start, Lit end);

 private:
  Scheme scheme_;
  ResolutionPaths paths_;
  RowCache<Lit> reached_;
};

}  // namespace qwitness
