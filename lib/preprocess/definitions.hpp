#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/lit_marks.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Clauses that define a variable in both directions, as a conjunction or a choice of literals that are not
/// right of it. An exclusive or is a choice too.
struct Definition {
  /// Short clauses come first. Without the variable's literals they propagate to a conflict in this order,
  /// once `split` has a value, if there is one.
  std::vector<ClauseRef> clauses;
  Lit split;

  bool has(ClauseRef clause) const { return std::ranges::find(clauses, clause) != clauses.end(); }
};

class DefinitionFinder {
 public:
  explicit DefinitionFinder(Database& database) : database_(database) {}

  /// Only literals up to this depth may be inputs.
  std::optional<Definition> find(Var var, std::uint32_t depth);

 private:
  std::optional<Definition> find_conjunction(Lit output, std::uint32_t depth);
  std::optional<Definition> find_choice(Lit output, std::uint32_t depth);

  Database& database_;
  LitMarks implied_;
};

}  // namespace qwitness
