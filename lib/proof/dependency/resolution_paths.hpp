#pragma once

#include <cstdint>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "proof/dependency/occurrences.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

/// Searches along resolution paths (Slivovsky and Szeider 2014, Definition 4): enter a clause at one literal,
/// leave it at a literal of another variable, and enter the next clause at the negation of that. The
/// variables between two clauses are the path's *connecting* variables. A path that decides what depends on x
/// may connect only through existentials of x's block or later.
///
/// A search reads each clause in full only once, since a second way in can open only one more exit. So it
/// takes time linear in the matrix.
class ResolutionPaths {
 public:
  explicit ResolutionPaths(const Formula& formula);

  const Occurrences& occurrences() const { return occurrences_; }
  /// The variable's quantifier block, counted from 0. The Tseitin variables of a circuit form one more,
  /// innermost.
  std::uint32_t block(Var var) const;
  /// Whether `var` may be a connecting variable of the paths from a variable of that block.
  bool connects(Var var, std::uint32_t outer_block) const { return connector_block_[var] > outer_block; }

  /// A breadth-first search. For each literal that a path from `start` reaches, gives the literal at which
  /// the path entered its last clause. Under the pure scheme (Chew and Peitl, ECCC 2025/149), the paths avoid
  /// the clauses that hold the negation of `start`.
  LitMap<Lit> search(Lit start, Scheme scheme) const;

  /// For each literal, the width of the widest path between it and `start` (Peitl 2019, Theorem 8), or 0 if
  /// there is no path. The *width* of a path is one more than the outermost block of its connecting
  /// variables, which must be existential. So the path counts for a variable of block b exactly if its width
  /// exceeds b.
  LitMap<std::uint32_t> widths(Lit start) const;

 private:
  /// How a search has entered a clause so far.
  struct Visit {
    Lit first_entry;
    /// The pure scheme forbids the clause.
    bool is_barred = false;
  };

  /// Enters each clause that holds `entry`, and calls `leave` with the exits that this may newly open.
  template <class Leave>
  void enter_clauses(Lit entry, std::vector<Visit>& visits, Leave leave) const;

  const Formula& formula_;
  Occurrences occurrences_;
  /// One more than the block of an existential, and 0 for a universal.
  VarMap<std::uint32_t> connector_block_;
};

}  // namespace qwitness
