#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace qwitness {

/// The order is that of `technique_names`. The header named with each states its rule.
enum class Technique : std::uint8_t {
  /// Unit literal elimination: units.hpp.
  Units,
  /// Pure literal elimination: pure_literals.hpp.
  PureLiterals,
  /// Universal reduction, which is always on: database.hpp.
  Reduction,
  /// Equivalent literal substitution: equivalences.hpp.
  Equivalences,
  /// Subsumption and self-subsuming resolution: subsumption.hpp.
  Subsumption,
  /// Failed literal probing: probing.hpp.
  Probing,
  /// Bounded variable elimination (BVE): elimination.hpp.
  Elimination,
  /// Quantified blocked clause elimination (QBCE): blocking.hpp.
  BlockedClauses,
  /// Clause elimination after hidden literal addition: hidden_literals.hpp.
  HiddenLiterals,
  /// Clause elimination after covered literal addition: hidden_literals.hpp.
  CoveredLiterals,
  /// Blocked literal elimination (BLE): blocking.hpp.
  BlockedLiterals,
  /// Variable elimination by the substitution of a gate: elimination.hpp.
  Substitution,
  /// The movement of a defined variable to an outer block: moving.hpp.
  Moving,
  /// Universal expansion: expansion.hpp.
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
/// How often each technique was applied.
using TechniqueCounts = std::array<std::uint64_t, technique_names.size()>;

}  // namespace qwitness
