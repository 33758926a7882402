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

/// One instruction of a `Script`. The QCDCL solver carries it out once it has propagated all that it can.
struct Cue {
  enum class Kind : std::uint8_t {
    Decide,
    /// Adds the literal to the trail's reductive set: under the policy ANY-RED, propagation may reduce it
    /// from here to the end of the trail (Böhm 2025, Definition 8.1).
    Reduce,
  };
  Lit literal;
  Kind kind = Kind::Decide;

  bool operator==(const Cue&) const = default;
};

/// The instructions for one trail, from a restart to its conflict.
using ScriptedTrail = std::vector<Cue>;

/// Whether the trail has a reductive set.
inline bool has_set(const ScriptedTrail& trail) {
  return std::ranges::count(trail, Cue::Kind::Reduce, &Cue::kind) != 0;
}

/// The variants of QCDCL with ANY-ORD that are as strong as Q, QU and mLD-Q, in this order (Böhm 2025,
/// Corollary 9.14).
enum class RunRules : std::uint8_t { NoRed, AllProp, AnyRed };

inline constexpr std::array<std::string_view, 3> run_rule_names{"no-red", "all-prop", "any-red"};

constexpr std::string_view name_of(RunRules rules) {
  return run_rule_names.at(static_cast<std::size_t>(rules));
}

/// Prescribed decisions for the first trails of a QCDCL solver, as a file of decisions has them.
struct Script {
  std::vector<ScriptedTrail> trails;
  /// Set for a *whole run*, which leaves nothing to the heuristics. Each trail ends with its cues, need not
  /// obey the New Constraint Condition (Definition 7.2 there), and learns the rightmost clause: the one that
  /// resolving over all propagated literals gives.
  std::optional<RunRules> whole_run = std::nullopt;

  bool has_sets() const { return std::ranges::any_of(trails, has_set); }
};

}  // namespace qwitness
