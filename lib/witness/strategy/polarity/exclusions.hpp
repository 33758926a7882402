#pragma once

#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/strategy/polarity/postponed_reductions.hpp"

namespace qwitness {

/// One of the two clauses that a resolution joins. At the first resolution of a chain, the running clause is
/// the chain's first premise.
enum class Parent : std::uint8_t { Running, Premise };

constexpr Parent other(Parent parent) {
  return parent == Parent::Running ? Parent::Premise : Parent::Running;
}

enum class ExclusionIndex : std::uint32_t {};

constexpr std::uint32_t index(ExclusionIndex exclusion) {
  return static_cast<std::uint32_t>(exclusion);
}

/// Why no variable is still two-sided when the winner contains to move, and how much of the restriction (see
/// `PolarityCircuit`) it takes to show that. This is the argument of Peitl 2019, chapter 3.
///
/// An *exclusion* says that a clause never contains two given literals at once, in the round of some block.
/// Let w be a literal of the winner in that block, and let l and m be the opponent's, right of it. Then these
/// exclude each other:
///
///     w and -w    always
///     w and l     if no resolution path reaches from w to l
///     w and l     if w lingers, and a path reaches from -w to -l
///     m and l     if a path reaches from w to -m, but none to l
///
/// The paths of the pure scheme avoid the clauses with -w. So there the last kind contains an *escape*: it is
/// only claimed while the clause does not have -w.
///
/// No axiom contains such a pair. If a resolvent contains one, both literals may come from the same parent,
/// which an exclusion there refutes. Or they *cross*: one comes from each. Then both parents are kept, so the
/// pivot is not played yet, and each parent contains its pivot literal. But in one parent, that literal and
/// the one of the pair exclude each other, or else the paths would join up.
///
/// The search starts from the two-sided variables that are removed, and goes back to the axioms. It
/// obligations only the exclusions that those rest on.
///
/// Invariant: an exclusion is listed at each resolution that changes the gate for the gates of one of its
/// literals. So its lemma holds as it is until the next.
struct Exclusions {
  /// A literal of a resolvent whose gates some exclusion speaks of.
  struct Mentioned {
    Lit literal;
    /// The depth of the winner's block.
    std::uint32_t round;
    /// Whether it goes when the parent that contains it is dropped. Most literals may count as present all
    /// the same.
    bool needs_kept_parent;
  };
  /// Its members are positions among the mentioned literals of its resolution.
  struct Exclusion {
    static constexpr std::uint32_t no_escape = UINT32_MAX;

    std::uint32_t first;
    std::uint32_t second;
    std::uint32_t escape;
  };
  /// A *test* asks, in one round, whether a parent contains its pivot literal. If not, it is kept alone.
  struct PivotTest {
    std::uint32_t round;
    Parent parent;

    auto operator<=>(const PivotTest&) const = default;  // NOLINT(*-nullptr): a false alarm
  };

  /// These three have a list for each resolution, in the order of the proof. The tests are sorted.
  FlatLists<Mentioned> mentioned;
  FlatLists<PivotTest> tests;
  /// The index of an exclusion is its position among all the items.
  FlatLists<Exclusion> at_resolution;
  /// For each exclusion, the earlier ones that it follows from, in the order in which they propagate.
  FlatLists<ExclusionIndex> reasons;
  /// For each item of `PostponedReductions::removed_mixed`, the exclusion of its two literals.
  std::vector<ExclusionIndex> at_removal;
};

/// The proof may use a scheme only if it is a refutation.
Exclusions find_exclusions(const CheckedProof& proof, const PostponedReductions& postponed);

}  // namespace qwitness
