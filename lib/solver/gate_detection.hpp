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
    Lit head;
    /// If there is one, the fresh variable for the rest of the clause.
    Lit rest;
    /// The definition makes `head` true, whatever the rest.
    bool by_head_alone;
  };

  /// Fit for a Game that the existential player wins.
  std::vector<Gate> definitions;
  std::vector<Settled> settled;
};

/// Finds AND, OR, XOR and ITE gates, and one-sided ones: a literal may be true exactly when all clauses with
/// its negation allow it.
DetectedGates detect_gates(const Formula& formula);

}  // namespace qwitness
