#pragma once

#include <cstdint>
#include <string>

#include "core/breach.hpp"
#include "core/error.hpp"

namespace qwitness {

/// The id that a step has in its trace.
enum class StepId : std::uint64_t {};
/// The position of a step in a trimmed proof.
enum class StepIndex : std::uint32_t {};

constexpr std::uint64_t index(StepId id) {
  return static_cast<std::uint64_t>(id);
}
constexpr std::uint32_t index(StepIndex step) {
  return static_cast<std::uint32_t>(step);
}

/// A proof is wrong at the given step.
class StepRejection : public Rejection {
 public:
  StepRejection(Rule rule, StepId step, const std::string& message)
      : Rejection({rule, index(step)}, "{}", message) {}
  StepId step() const { return StepId{breach.step.value()}; }
};

}  // namespace qwitness
