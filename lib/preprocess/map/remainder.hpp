#pragma once

#include <optional>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// The preprocessed formula: the clauses that the steps of a map, the reconstruction stack, leave. It has
/// only the variables that occur, under their old numbers. If one clause is empty, it has no other.
struct Remainder {
  explicit Remainder(const Map& map);

  /// The winner if preprocessing has decided the formula: no clause is left, or the empty one.
  std::optional<Player> winner() const;

  Formula formula;
  /// For each variable and each clause of `formula`, its id in the map.
  VarMap<Var> variables;
  std::vector<ClauseRef> clauses;
};

}  // namespace qwitness
