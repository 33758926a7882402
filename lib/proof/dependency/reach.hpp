#pragma once

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "proof/dependency/resolution_paths.hpp"
#include "proof/dependency/row_cache.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

/// The existential literals that the resolution paths from each universal literal w reach: the sets T_w of
/// Peitl 2019, 3.4.1. Under rrs, the reflexive resolution-path scheme, an existential depends on u if u
/// reaches one of its literals and -u the other. `Dependencies` tells only whether both paths exist, and this
/// class tells of each. The sets are computed on demand, and cached.
class Reach {
 public:
  /// The standard scheme gets the paths of rrs, which finds all of its independences too. Under the pure
  /// scheme (Chew and Peitl, ECCC 2025/149), the paths from w avoid the clauses with -w.
  Reach(const Formula& formula, Scheme scheme);

  /// `end` must be an existential literal right of `start`.
  bool reaches(Lit start, Lit end);

 private:
  Scheme scheme_;
  ResolutionPaths paths_;
  RowCache<Lit> reached_;
};

}  // namespace qwitness
