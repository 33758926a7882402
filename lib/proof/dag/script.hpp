#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/literal.hpp"

namespace qwitness {

/// One thing that a QCDCL solver is told to do, once it has propagated all that it can.
struct Cue {
  enum class Kind : std::uint8_t {
    Decide,
    /// ANY-RED may reduce the literal from here to the end of the trail.
    Reduce,
  };
  Lit literal;
  Kind kind = Kind::Decide;

  bool operator==(const Cue&) const = default;
};

using ScriptedTrail = std::vector<Cue>;

inline bool has_set(const ScriptedTrail& trail) {
  return std::ranges::count(trail, Cue::Kind::Reduce, &Cue::kind) != 0;
}

/// The variants with ANY-ORD that are as strong as Q, QU and mLD-Q (Böhm 2025, Cor. 9.14).
enum class RunRules : std::uint8_t { NoRed, AllProp, AnyRed };

inline constexpr std::array<std::string_view, 3> run_rule_names{"no-red", "all-prop", "any-red"};

constexpr std::string_view name_of(RunRules rules) {
  return run_rule_names.at(static_cast<std::size_t>(rules));
}

/// Guides the first trails of a solver.
struct Script {
  std::vector<ScriptedTrail> trails;
  /// Set for a *whole run*, which leaves nothing to the heuristics. Each trail ends with its cues, obeys no
  /// New Constraint Condition, and gives the rightmost clause: the one that has only decisions left.
  std::optional<RunRules> whole_run = std::nullopt;

  bool has_sets() const { return std::ranges::any_of(trails, has_set); }
};

}  // namespace qwitness
