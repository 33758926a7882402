#pragma once

#include <cstdint>

namespace qwitness {

/// One of the two clauses that a resolution joins. At the first resolution of a chain, the running clause is
/// the chain's first premise.
enum class Parent : std::uint8_t { Running, Premise };

constexpr Parent other(Parent parent) {
  return parent == Parent::Running ? Parent::Premise : Parent::Running;
}

}  // namespace qwitness
