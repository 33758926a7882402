#pragma once

#include <cstddef>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/definitions.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/replacement.hpp"

namespace qwitness {

/// Moves a variable x with a definition x = f(inputs) outward, to the first existential block that is not
/// left of its inputs (Reeves, Heule and Bryant 2022). Universal reduction can then remove more from the
/// clauses of x.
///
/// A variable cannot change its block in the map, the reconstruction stack, so the steps are those of QRAT:
///
///   1. Add a new variable y in that block, with the Tseitin clauses of y = f(inputs). They are blocked.
///   2. Learn (-x, y) and (x, -y) from the two definitions.
///   3. Replace x by y; see `Replacement`.
class DefinitionMovement {
 public:
  explicit DefinitionMovement(Database& database) : database_(database) {}

  void run();

 private:
  bool try_variable(Var var);
  /// Learns (-from, to) from the clauses of both definitions. For an ITE or XOR that takes a case split: it
  /// first derives (-from, to, split).
  ClauseRef learn_implication(Lit from, Lit to, ClauseRefs definitions, Lit split);

  Database& database_;
  DefinitionFinder definitions_{database_};
  Replacement replacement_{database_};
  std::size_t touched_place_ = 0;
};

}  // namespace qwitness
