#pragma once

#include <optional>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// The formula that the steps of a map leave. It has only variables that occur, under their old numbers. If a
/// clause is empty, it has no other.
struct Remainder {
  explicit Remainder(const Map& map);

  /// Set if there is no clause, or the empty one.
  std::optional<Player> winner() const;

  Formula formula;
  /// What the map calls each variable and each clause.
  VarMap<Var> variables;
  std::vector<ClauseRef> clauses;
};

}  // namespace qwitness
