#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/literal.hpp"
#include "definitions/gate_patterns.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// The Tseitin clauses of an AND, ITE or XOR gate, which define a variable in both directions.
struct Definition {
  /// Without the variable's literals these clauses are unsatisfiable. In this order, each in turn is unit or
  /// satisfied until one is false, so they can serve as hints. An ITE or XOR first needs a value for `split`.
  std::vector<ClauseRef> clauses;
  /// The condition of an ITE, or an input of an XOR. An AND has none.
  Lit split;

  bool has(ClauseRef clause) const { return std::ranges::find(clauses, clause) != clauses.end(); }
};

/// Finds the Tseitin clauses of a gate among the current clauses of one variable, by the patterns of
/// `GateMatcher`, and charges the work to the database.
class DefinitionFinder {
 public:
  explicit DefinitionFinder(Database& database) : database_(database) {}

  /// The first gate whose inputs all have at most this quantifier depth.
  std::optional<Definition> find(Var var, std::uint32_t depth);

 private:
  Database& database_;
  GateMatcher matcher_{/*most_gates=*/1, /*most_ternary_clauses=*/SIZE_MAX};
};

}  // namespace qwitness
