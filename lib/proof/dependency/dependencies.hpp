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

/// Tells whether a variable y depends on a variable x of the other player, left of it, under a dependency
/// scheme. The *connecting* variables are the existentials of x's block or later.
///
///   - Standard (Slivovsky and Szeider 2014, Definition 10): a chain of clauses links x to y, in which
///     neighbours share a connecting variable.
///   - Reflexive resolution-path, or rrs (Definition 7 there): a resolution path through connecting variables
///     leads from x to a literal of y, and another from -x to the negation of that. The paths may run through
///     y itself; forbidding that is unsound.
///   - Pure (Chew and Peitl, ECCC 2025/149): as rrs, but a path from a literal avoids the clauses that hold
///     its negation.
///
/// Schemes are not dualised. For cubes, x is existential, and the paths still run over the clauses and
/// through existentials, those of x's own block included. Going through universals, or leaving out that
/// block, proves false formulas true.
///
/// The relation is quadratic, so it is computed for one x at a time (Peitl 2019, 5.2.2), and cached within a
/// budget.
class Dependencies {
 public:
  /// The scheme must not be the trivial one. The pure one tells only what depends on a universal.
  Dependencies(const Formula& formula, Scheme scheme, std::size_t cache_bytes = RowCache<Var>::default_bytes);

  Scheme scheme() const { return scheme_; }

  /// The two variables must belong to different players.
  bool depends(Var inner, Var outer) {
    return outer < inner && dependents_.row(outer, [&] { return dependents_of(outer); })[index(inner)];
  }

  /// All that `inner` depends on under rrs, in prefix order, by two searches for widest paths (Peitl 2019,
  /// Theorem 9).
  std::vector<Var> rrs_dependencies_of(Var inner) const;

  /// The paths or the chain of clauses that make a dependency, in words.
  std::string explain(Var inner, Var outer) const;

 private:
  /// One row of the relation: for each variable, whether it depends on `outer`.
  std::vector<bool> dependents_of(Var outer) const;
  /// A breadth-first search for the standard scheme. For each variable that a chain of clauses links to
  /// `outer`, gives the literal by which the chain entered its last clause.
  VarMap<Lit> linked_variables(Var outer) const;

  const Formula& formula_;
  Scheme scheme_;
  ResolutionPaths paths_;
  RowCache<Var> dependents_;
};

}  // namespace qwitness
