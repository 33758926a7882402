#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Expands universal variables of the innermost universal block, the cheapest first. It copies only the
/// variables that clauses connect to the universal (Biere 2004).
class Expander {
 public:
  explicit Expander(Database& database) : database_(database) {}

  /// Whether the next universal would be one of the first block, if that is universal.
  bool is_at_first_block() const;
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
  /// Adds to the scope what the clauses of the literal reach, and gives the literals of the new clauses.
  std::size_t reach_from(Lit literal, std::size_t most_literals);
  void clear_scope();

  Database& database_;
  /// The cheapest is last. Their costs are those at the time of ranking.
  std::vector<Ranked> candidates_;
  std::uint32_t depth_ = 0;
  /// The scope: inner variables, and clauses.
  std::vector<Var> variables_;
  std::vector<ClauseRef> clauses_;
  VarMap<std::uint8_t> has_variable_;
  ClauseMap<std::uint8_t> has_clause_;
};

}  // namespace qwitness
