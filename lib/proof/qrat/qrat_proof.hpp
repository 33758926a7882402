#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/flat_lists.hpp"

namespace qwitness {

/// The steps of a QRAT file (Heule, Seidl and Biere 2017), unchecked. A step's pivot is its first literal.
struct QratProof {
  enum class Kind : std::uint8_t { Add, Delete, RemoveUniversal };
  struct Step {
    Kind kind;
    std::uint64_t line;
  };

  std::string file;
  std::vector<Step> steps;
  /// The clause of each step. It may repeat a literal, or be a tautology.
  Clauses clauses;
  /// The numbers of the variables that the formula lacks. As variables they follow those of its prefix;
  /// placement.hpp gives them their blocks.
  std::vector<std::uint64_t> new_numbers;
};

}  // namespace qwitness
