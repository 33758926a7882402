#pragma once

#include <fmt/format.h>

#include <utility>

#include "core/breach.hpp"
#include "core/error.hpp"

namespace qwitness {

/// What is wrong with the step being checked, worded to follow "step 7 ".
class Fault : public Failure {
 public:
  template <class... Arguments>
  [[gnu::noinline]] Fault(Rule broken, fmt::format_string<Arguments...> format, Arguments&&... arguments)
      : Failure(format, std::forward<Arguments>(arguments)...), rule(broken) {}

  Rule rule;
  /// The step fails only because one variable depends on another, so a stronger scheme might accept it.
  bool is_due_to_dependency = false;
};

inline Fault due_to_dependency(Fault fault) {
  fault.is_due_to_dependency = true;
  return fault;
}

/// The step may be right, but only a SAT call could tell, and none is allowed. It is worded as a Fault is.
class SearchNeeded : public Failure {
  using Failure::Failure;
};

}  // namespace qwitness
