#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "dependency/resolution_paths.hpp"
#include "dependency/scheme.hpp"

namespace qwitness {

/// The standard and the reflexive resolution-path scheme (Slivovsky and Szeider 2014, Def. 10 and 7).
///
/// The relation is quadratic, so it is computed one variable at a time and cached within a budget.
/// Schemes are not dualised: whichever player owns the outer variable, paths run over the clauses, through
/// the existentials of its block or later.
class Dependencies {
 public:
  static constexpr std::size_t default_cache_bytes = std::size_t{128} << 20;

  /// The scheme must not be the trivial one.
  Dependencies(const Formula& formula, Scheme scheme, std::size_t cache_bytes = default_cache_bytes);

  /// For variables of different players.
  bool depends(Var inner, Var outer) {
    if (inner < outer) return false;
    if (dependents_[outer].empty()) compute(outer);
    return dependents_[outer][index(inner)];
  }

  /// All that `inner` depends on under rrs, in prefix order, by two searches for widest paths.
  std::vector<Var> rrs_dependencies_of(Var inner) const;

  /// The paths or the chain of clauses that make a dependency, in words.
  std::string explain(Var inner, Var outer) const;

 private:
  void compute(Var outer);
  /// For each variable that a chain of clauses links to `outer`, the one before it.
  VarMap<Lit> linked_variables(Var outer) const;

  const Formula& formula_;
  Scheme scheme_;
  ResolutionPaths paths_;
  VarMap<std::vector<bool>> dependents_;
  std::deque<Var> cached_;
  std::size_t cache_capacity_;
};

}  // namespace qwitness
