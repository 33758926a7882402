#pragma once

#include <cstddef>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/definitions.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/replacement.hpp"

namespace qwitness {

/// Moves a defined variable outward, to the first existential block that is not left of its inputs (Reeves,
/// Heule and Bryant 2022). A new variable there gets the same definition, and replaces the old one.
class Moving {
 public:
  explicit Moving(Database& database) : database_(database) {}

  void run();

 private:
  bool try_variable(Var var);
  /// A binary clause that the definitions of its two variables imply.
  ClauseRef learn_implication(Lit from, Lit to, ClauseRefs definitions, Lit split);

  Database& database_;
  DefinitionFinder definitions_{database_};
  Replacement replacement_{database_};
  std::size_t touched_place_ = 0;
};

}  // namespace qwitness
