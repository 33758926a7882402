#pragma once

#include <cstdint>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "proof/dependency/occurrences.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

/// Searches along resolution paths (Slivovsky and Szeider 2014, Def. 4): enter a clause at one literal,
/// leave it at a literal of another variable, and enter the next clause at the negation of that.
///
/// A search reads each clause in full only once, since a second way in can open only one more exit. So it
/// takes time linear in the matrix.
class ResolutionPaths {
 public:
  explicit ResolutionPaths(const Formula& formula);

  const Occurrences& occurrences() const { return occurrences_; }
  /// Gates count as one innermost block.
  std::uint32_t block(Var var) const;
  /// Whether the paths that decide what depends on a variable of this block may run through `var`.
  bool connects(Var var, std::uint32_t outer_block) const { return connector_block_[var] > outer_block; }

  /// For each literal that a path from `start` reaches, the literal at which it entered the last clause.
  /// Under the pure scheme, the paths avoid the clauses that hold the negation of `start`.
  LitMap<Lit> search(Lit start, Scheme scheme) const;

  /// For each literal, one more than the innermost block from which a path between it and `start` may be
  /// used; 0 if there is no path. This is the widest path of Peitl 2019, Theorem 8.
  LitMap<std::uint32_t> widths(Lit start) const;

 private:
  /// How a search has entered a clause so far.
  struct Visit {
    Lit first_entry;
    bool is_barred = false;
  };

  template <class Leave>
  void enter_clauses(Lit entry, std::vector<Visit>& visits, Leave leave) const;

  const Formula& formula_;
  Occurrences occurrences_;
  /// One more than the block of an existential, and 0 for a universal.
  VarMap<std::uint32_t> connector_block_;
};

}  // namespace qwitness
