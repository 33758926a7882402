#pragma once

#include <cstdint>

#include "core/literal.hpp"
#include "solver/resolvent.hpp"
#include "solver/state.hpp"

namespace qwitness {

/// Where conflict analysis leaves the resolvent.
struct Analysis {
  enum class Result : std::uint8_t {
    Empty,
    /// It propagates `literal` at an earlier level.
    Asserting,
    /// It propagates nothing, which only policies that override the prefix can lead to.
    NotAsserting,
    /// Nothing can be learned but that the variable of `literal` has more dependencies.
    DependencyConflict,
  };
  Result result;
  Lit literal;
};

/// Long-distance learning: resolves in reverse trail order until the resolvent is asserting.
Analysis resolve_backwards(SolverState& state, Resolvent& resolvent);

}  // namespace qwitness
