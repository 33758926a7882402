#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "proof/dependency/resolution_paths.hpp"
#include "proof/dependency/row_cache.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

/// The standard and the reflexive resolution-path scheme (Slivovsky and Szeider 2014, Def. 10 and 7), and
/// the pure scheme (Chew and Peitl, ECCC 2025/149).
///
/// The relation is quadratic, so it is computed one variable at a time and cached within a budget.
/// Schemes are not dualised: whichever player owns the outer variable, paths run over the clauses, through
/// the existentials of its block or later.
class Dependencies {
 public:
  /// The scheme must not be the trivial one. The pure one tells only what depends on a universal.
  Dependencies(const Formula& formula, Scheme scheme, std::size_t cache_bytes = RowCache<Var>::default_bytes);

  Scheme scheme() const { return scheme_; }

  /// For variables of different players.
  bool depends(Var inner, Var outer) {
    return outer < inner && dependents_.row(outer, [&] { return dependents_of(outer); })[index(inner)];
  }

  /// All that `inner` depends on under rrs, in prefix order, by two searches for widest paths.
  std::vector<Var> rrs_dependencies_of(Var inner) const;

  /// The paths or the chain of clauses that make a dependency, in words.
  std::string explain(Var inner, Var outer) const;

 private:
  std::vector<bool> dependents_of(Var outer) const;
  /// For each variable that a chain of clauses links to `outer`, the one before it.
  VarMap<Lit> linked_variables(Var outer) const;

  const Formula& formula_;
  Scheme scheme_;
  ResolutionPaths paths_;
  RowCache<Var> dependents_;
};

}  // namespace qwitness
