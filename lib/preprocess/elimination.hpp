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

/// Replaces the clauses of an existential variable by their resolvents, if those are not many more.
///
/// In a QBF that is sound where the clauses of one polarity have nothing right of the variable: it can then
/// be set as they demand. It is also sound in any block where the variable has a definition, and then only
/// the resolvents with that are needed (Een and Biere 2005; Wimmer, Reimer, Marin and Becker 2017).
class Elimination {
 public:
  /// How much the clauses of a variable may grow.
  struct Growth {
    std::size_t more_clauses = 0;
    std::size_t literal_factor = 2;
    /// A long clause is copied once for each of its variables, which could use up the budget. So the
    /// variables of such clauses wait until the others are gone.
    bool takes_long_clauses = false;
  };

  /// `tidy` is called after each variable, to use what its resolvents give.
  Elimination(Database& database, std::function<void()> tidy) : database_(database), tidy_(std::move(tidy)) {}

  void run(Growth growth);

 private:
  struct Pair {
    ClauseRef with_pivot;
    ClauseRef partner;
  };

  bool try_variable(Var var, Growth growth);
  bool has_only_outer_literals(ClauseRefs clauses, Lit pivot);
  /// False if they are too many or too long.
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
