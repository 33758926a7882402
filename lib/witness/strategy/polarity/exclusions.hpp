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

/// The argument that restriction never leaves both literals of a variable when the winner has to set it, and
/// the CONTAINS gates that the argument needs. It is the proof that the scheme is *simple* (Peitl 2019,
/// Definition 10 and 3.4.1), turned into lemmas about single clauses. This is the second stage of
/// `PolarityCircuit`.
///
/// The *winner* is the player whose win the proof shows: universal in a refutation, and existential in a cube
/// proof, whose cubes are negated into clauses. The other player is the *opponent*. An *inference* is an
/// axiom or a chain of resolutions, followed by at most one reduction. Each resolution of a chain has two
/// *parents*: the *running clause*, which is the result so far, and a *premise*. The clauses are those of
/// `PostponedReductions`: a literal that only the scheme could reduce is *postponed* and stays in them, so a
/// variable may be *mixed*, that is, occur in both signs. Before the winner moves in a block, the proof is
/// restricted by the moves so far (Peitl 2019, Definition 11). That is the *round* of the block. Restriction
/// may drop one parent of a resolution, and its literals with it.
///
/// An *exclusion* says that a restricted clause never contains two given literals at once, in the round of
/// some block. Let w be a literal of the winner in that block, and let l and m be the opponent's, right of
/// it. There are four kinds:
///
///     1. w and -w    always
///     2. w and l     if no resolution path leads from w to l
///     3. w and l     if w is postponed, and a path leads from -w to -l
///     4. m and l     if a path leads from w to -m, but none to l
///
/// The paths of the pure scheme avoid the clauses with -w. So there kind 4 has an *escape*, the literal -w:
/// the exclusion is only claimed while the clause does not contain that.
///
/// The proof is by induction. No axiom has such a pair, unless it has the escape too. If a resolvent has one,
/// both literals may come from the same parent, which an exclusion there refutes. Or they *cross*: one comes
/// from each. Then both parents are kept, so the pivot is not played yet, and each parent contains its pivot
/// literal. But in one parent, that literal and the one of the pair exclude each other, or else the paths
/// would join up (see `Crossing`). The exclusions in the parents are the *reasons* of the one in the
/// resolvent.
///
/// `find_exclusions` starts with kind 1 wherever a mixed variable is reduced, and goes back to the axioms. So
/// it finds only the exclusions that those rest on.
///
/// Invariant: an exclusion is listed at each resolution that changes the CONTAINS gate of one of its
/// literals. So its lemma holds unchanged until the next such resolution.
struct Exclusions {
  /// A literal of a resolvent that an exclusion listed there speaks of. It gets a CONTAINS gate for the
  /// round.
  struct Mentioned {
    Lit literal;
    /// The `Game::depth` of the winner's block.
    std::uint32_t round;
    /// Whether the gate must be exact about the parents: the literal counts only if it comes from one that is
    /// kept. The other literals count as contained even if their parent is dropped, which saves the gates.
    bool needs_kept_parent;
  };
  /// The members are positions in the resolution's list of `mentioned`.
  struct Exclusion {
    static constexpr std::uint32_t no_escape = UINT32_MAX;

    std::uint32_t first;
    std::uint32_t second;
    std::uint32_t escape;
  };
  /// A *test* asks, in one round, whether a parent contains its pivot literal. If not, that parent is kept
  /// alone.
  struct PivotTest {
    std::uint32_t round;
    Parent parent;

    auto operator<=>(const PivotTest&) const = default;  // NOLINT(*-nullptr): a false alarm
  };

  /// `mentioned`, `tests` and `at_resolution` have a list for each resolution, in the order of the proof.
  FlatLists<Mentioned> mentioned;
  /// Each list is sorted by round.
  FlatLists<PivotTest> tests;
  /// An `ExclusionIndex` is a position among the items of all these lists.
  FlatLists<Exclusion> at_resolution;
  /// For each exclusion, the earlier ones that it follows from, in the order in which they propagate.
  FlatLists<ExclusionIndex> reasons;
  /// For each item of `PostponedReductions::removed_mixed`, the exclusion of the variable's two literals.
  std::vector<ExclusionIndex> at_removal;
};

/// The proof may use a scheme only if it is a refutation.
Exclusions find_exclusions(const CheckedProof& proof, const PostponedReductions& postponed);

}  // namespace qwitness
