#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/definitions.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Bounded variable elimination (BVE; Een and Biere 2005). For an existential literal l, the *pivot*, it
/// replaces the clauses (Ci, l) and their *partners* (Dj, -l) by the resolvents (Ci, Dj) that are no
/// tautologies, unless the formula would grow too much. In a QBF that is sound in two cases:
///
///   - No Ci has a literal right of l. Then "l is true iff some Ci is false" is a Skolem function.
///   - The variable has a definition whose inputs are not right of it, which is then its Skolem function.
///     Only the resolvents of a defining clause with a non-defining one are needed. This is elimination by
///     substitution (Wimmer, Reimer, Marin and Becker 2017).
class VariableElimination {
 public:
  /// The bound: by how much the resolvents may exceed the clauses that they replace.
  struct Growth {
    std::size_t more_clauses = 0;
    /// The resolvents may have this multiple of the literals, and a few more for each of `more_clauses`.
    std::size_t literal_factor = 2;
    /// Copies of long clauses have a small budget (`Database::can_afford_copy`). So the variables of such
    /// clauses wait until the others are gone.
    bool takes_long_clauses = false;
  };

  /// `tidy` is called after each eliminated variable, to simplify by its resolvents.
  VariableElimination(Database& database, std::function<void()> tidy)
      : database_(database), tidy_(std::move(tidy)) {}

  /// Tries the variables that the database has *touched* since the last run, as it does when one loses a
  /// clause, those with the fewest possible resolvents first.
  void run(Growth growth);

 private:
  /// The premises of a resolvent.
  struct Pair {
    ClauseRef with_pivot;
    ClauseRef partner;
  };

  bool try_variable(Var var, Growth growth);
  bool has_only_outer_literals(ClauseRefs clauses, Lit pivot);
  /// Fills `resolvents_` and `pairs_`. False if the resolvents exceed the bound.
  bool find_resolvents(Lit pivot, const std::optional<Definition>& definition, Growth growth);
  void drop_by_resolvents(Lit pivot, ClauseRefs resolvents);
  void drop_by_definition(Lit pivot, const Definition& definition, ClauseRefs resolvents);
  void drop_defined(ClauseRef clause, Lit split, std::vector<ClauseRef>& hints);

  Database& database_;
  std::function<void()> tidy_;
  DefinitionFinder definitions_{database_};
  std::size_t touched_place_ = 0;
  std::vector<ClauseRef> with_pivot_;
  std::vector<ClauseRef> partners_;
  LitMarks marks_;
  Clauses resolvents_;
  std::vector<Pair> pairs_;
  std::vector<ClauseRef> learned_;
  std::vector<ClauseRef> hints_;
};

}  // namespace qwitness
