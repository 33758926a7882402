#pragma once

#include <cstdint>
#include <vector>

#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// Definitions for existential variables of a CNF. Whenever the matrix is satisfied, it stays so when each of
/// them takes the value of its definition.
struct DetectedGates {
  /// A clause of the matrix that follows from the definitions.
  struct Settled {
    std::uint32_t clause;
    /// Its literal of the defined variable.
    Lit head = {};
    /// If there is one, the fresh variable for the rest of the clause.
    Lit rest = {};
    /// The definition makes `head` true, whatever the rest.
    bool by_head_alone = false;
  };

  /// Fit for a Game that the existential player wins.
  std::vector<Gate> definitions;
  std::vector<Settled> settled;
};

/// Finds the gates that an encoder has turned into clauses, in time linear in the matrix.
///
/// It first lists candidates for each variable: the patterns of AND, OR, XOR and ITE, and *one-sided* gates,
/// which make a literal true exactly when all clauses with its negation allow it. Then it picks at most one
/// for each variable, from the inputs upwards.
///
/// Invariant: a candidate is picked only when all its inputs are known and none is right of its output. So
/// the definitions have no cycle and keep to the prefix. A wrong pick would cost speed, not soundness, since
/// the checker verifies every definition.
DetectedGates detect_gates(const Formula& formula);

}  // namespace qwitness
