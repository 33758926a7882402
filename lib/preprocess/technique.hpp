#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace qwitness {

enum class Technique : std::uint8_t {
  Units,
  PureLiterals,
  /// Universal reduction, which is always on.
  Reduction,
  Equivalences,
  /// With strengthening.
  Subsumption,
  Probing,
  Elimination,
  BlockedClauses,
  HiddenLiterals,
  CoveredLiterals,
  BlockedLiterals,
  /// Of a variable by its definition.
  Substitution,
  /// Of a definition to an outer block.
  Moving,
  Expansion,
};

constexpr std::size_t index(Technique technique) {
  return static_cast<std::size_t>(technique);
}

inline constexpr std::array<std::string_view, 14> technique_names{
    "units",           "pure_literals",    "reduction",        "equivalences",
    "subsumption",     "probing",          "elimination",      "blocked_clauses",
    "hidden_literals", "covered_literals", "blocked_literals", "substitution",
    "moving",          "expansion"};

using TechniqueSet = std::bitset<technique_names.size()>;
/// How often each was applied.
using TechniqueCounts = std::array<std::uint64_t, technique_names.size()>;

}  // namespace qwitness
