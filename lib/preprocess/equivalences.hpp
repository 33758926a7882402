#pragma once

#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/replacement.hpp"

namespace qwitness {

/// Equivalent literal substitution. The binary implication graph has the edges -a -> b and -b -> a for each
/// clause (a, b). The literals of a strongly connected component are equivalent, so all are replaced by the
/// outermost one, the *root*; see `Replacement`. The formula is false if a component has both l and -l, or a
/// universal literal other than its root. The learned implications then reduce to units that refute it.
///
/// The components are found by Tarjan's algorithm. A new cycle has a new clause, so the search starts only
/// from those.
class Equivalences {
 public:
  explicit Equivalences(Database& database) : database_(database) {}

  void run();

 private:
  struct Visit {
    /// The literal's number in depth-first order. It is counted over all runs, so a number below
    /// `first_order_` means that this run has not visited the literal.
    std::uint64_t order = 0;
    /// Tarjan's lowlink.
    std::uint64_t lowest = 0;
  };

  /// Adds the components of several literals that are reachable from this literal to `components_`.
  void search(Lit root);
  /// Hands the literals of a component to `replacement_`, with their implications to and from the root.
  void merge(Literals component);
  /// Learns (-root, l) for each other literal l of `component_`, or with `is_negated` of its *mirror image*,
  /// the component with all literals negated, and notes the clause in `implication_of_`.
  void learn_implications(Lit root, bool is_negated);

  Database& database_;
  ClauseCursor cursor_;
  Replacement replacement_{database_};
  LitMap<Visit> visits_;
  std::uint64_t first_order_ = 1;
  std::uint64_t next_order_ = 1;
  /// Tarjan's stack: the visited literals that have no component yet.
  std::vector<Lit> unfinished_;
  Clauses components_;
  LitMarks component_;
  /// The literals of the mirror images of the components that were merged.
  LitMarks merged_;
  LitMap<ClauseRef> implication_of_;
};

}  // namespace qwitness
