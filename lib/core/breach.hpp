#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace qwitness {

/// What evidence must keep to. docs/library.md explains each.
enum class Rule : std::uint8_t {
  Axiom,
  Antecedents,
  Resolution,
  Merge,
  Reduction,
  Conclusion,
  Definition,
  Variables,
  Refutation,
  Redundancy,
  Structure,
  Dependency,
  Winning,
  Lemma,
  Move,
  Claim,
};

constexpr std::string_view name_of(Rule rule) {
  constexpr std::array names{"axiom",      "antecedents", "resolution", "merge",
                             "reduction",  "conclusion",  "definition", "variables",
                             "refutation", "redundancy",  "structure",  "dependency",
                             "winning",    "lemma",       "move",       "claim"};
  static_assert(names.size() == static_cast<std::size_t>(Rule::Claim) + 1);
  return names.at(static_cast<std::size_t>(rule));
}

/// Why evidence is wrong, for programs to read.
struct Breach {
  Rule rule;
  /// As the proof's file counts its steps.
  std::optional<std::uint64_t> step = std::nullopt;
  /// The opponent's moves that beat a circuit, as signed numbers.
  std::vector<std::int64_t> play = {};
};

}  // namespace qwitness
