#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Universal expansion (Biere 2004). For a variable u of the innermost universal block, with the existential
/// variables Y right of it,
///
///     Q forall u exists Y. F(Y) & G    becomes    Q exists Y Y'. F(Y)[u := 0] & F(Y')[u := 1] & G.
///
/// Y' are fresh copies of Y, and the Skolem function of y is  u ? y' : y.  Only the *scope* of u is copied.
/// Its variables Y are those right of u to which a chain of clauses leads from a clause with u, each clause
/// sharing a variable right of u with the next. Its clauses F are those with u or a variable of Y, and G is
/// the rest.
///
/// The *cost* of u is the number of literals that its expansion adds. The cheapest variable is expanded
/// first.
class UniversalExpansion {
 public:
  explicit UniversalExpansion(Database& database) : database_(database) {}

  /// Whether the next variable to expand could be one of the formula's outermost block.
  bool is_at_first_block() const;
  bool is_complete() const { return last_universal_block() == Depths::none; }
  /// A bound on the literals once all universal variables are expanded. Nothing if those are more than this,
  /// or are all of one block: the CEGAR engines expand one block themselves, as far as they need to.
  std::optional<std::size_t> literals_when_complete(std::size_t most_variables);
  /// Expands one variable, unless each would add more literals than this.
  bool try_to_expand(std::size_t most_literals);

 private:
  struct Ranked {
    std::size_t cost;
    Var universal;

    auto operator<=>(const Ranked&) const = default;  // NOLINT(*-nullptr): a false alarm
  };

  std::uint32_t last_universal_block() const;
  void rank_candidates();
  /// Adds to the scope all that is connected to this variable, and gives the number of literals in the
  /// clauses that it adds. It stops early once that exceeds `most_literals`.
  std::size_t reach_from(Lit literal, std::size_t most_literals);
  void clear_scope();

  Database& database_;
  /// The cheapest is last. Their costs are those at the time of ranking.
  std::vector<Ranked> candidates_;
  /// The quantifier depth of the innermost universal block. The variables of greater depth are *inner*.
  std::uint32_t depth_ = 0;
  /// The scope, as lists and as sets.
  std::vector<Var> variables_;
  std::vector<ClauseRef> clauses_;
  VarMap<std::uint8_t> has_variable_;
  ClauseMap<std::uint8_t> has_clause_;
};

}  // namespace qwitness
