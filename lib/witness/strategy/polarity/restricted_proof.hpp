#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/strategy/polarity/exclusions.hpp"
#include "witness/strategy/polarity/postponed_reductions.hpp"

namespace qwitness {

/// The restriction of a proof by the moves of a play (Peitl 2019, Definition 11 and 3.4), as gates. It has
/// only the CONTAINS gates and the tests that `Exclusions` asks for. This is the third stage of
/// `PolarityCircuit`.
///
/// The *winner* is the player whose win the proof shows: universal in a refutation, and existential in a cube
/// proof, whose cubes are negated into clauses. The other player is the *opponent*. An *inference* is an
/// axiom or a chain of resolutions, followed by at most one reduction. Each resolution of a chain has two
/// *parents*: the *running clause*, which is the result so far, and a *premise*. The clauses are those of
/// `PostponedReductions`, in which a variable of the winner may be *mixed*, that is, occur in both signs.
///
/// The proof is restricted once for each block of the winner, in that block's *round*, which is named by its
/// `Game::depth`. A *test* asks whether a parent still contains its pivot literal, and if not keeps that
/// parent alone. Once the pivot has been played, its value decides between the parents that are still kept.
/// For a resolvent of A and B, in one round,
///
///     contains(l) = contains_A(l) & keeps(A)  |  contains_B(l) & keeps(B)
///
/// Unlike CONTAINS in the thesis, this gate is not made true by a satisfied clause. A literal that has no
/// gate counts as contained, and the factors keeps() are left out unless `Exclusions` needs them. So the gate
/// may be true for a literal that the full restriction would take out, which only weakens the clause.
///
/// A literal with a gate is *guarded*: in its place stands a new variable, numbered after those of the game,
/// for contains(l) & l. A literal of the opponent can get such a guard in several rounds, one around the
/// other. The *effective literal* is the literal with all its guards, if it has any. It plays the part that
/// the effective literal of a merged variable has in Definition 18 of the thesis.
///
/// Invariant: the gate contains(l) of a round reads only the opponent's variables that are left of that
/// block.
struct RestrictedProof {
  /// The gate contains(l) of a resolvent, and the two sides of its disjunction.
  struct ContainsGates {
    Signal via_running;
    Signal via_premise;
    Signal contains;
  };
  /// The definition of a guarded variable: contains(literal) & inner.
  struct Guard {
    Lit literal;
    /// The effective literal without this guard.
    Lit inner;
    std::uint32_t round;
    /// A position among the items of `contains_gates`.
    std::uint32_t gates;
  };
  /// Which parents a resolution keeps after one more test. A test can drop only the parent that it does not
  /// look at, and only while the tested one is kept. So one of the two is always kept.
  struct Choice {
    Signal keeps_running = always_true;
    Signal keeps_premise = always_true;
    /// True if the tested parent contains its pivot literal, or is dropped already.
    Signal passes = always_true;
    std::uint32_t round = 0;
  };
  /// A literal whose effective literal in the resolvent differs from the one in some parent. Where a parent
  /// lacks the literal, its member is no literal.
  struct Change {
    Lit in_running;
    Lit in_premise;
    Lit result;
  };
  /// One resolution. They are numbered in the order of the proof, across all chains.
  struct Step {
    /// The effective literals of the pivot in the two parents.
    Lit pivot_in_running;
    Lit pivot_in_premise;
    /// The choice once the pivot is played, made by a last test that asks whether the running clause's pivot
    /// literal is true. The resolution then *takes* the premise if it keeps that, and else the running
    /// clause.
    Choice last;

    Signal takes_premise() const { return last.keeps_premise; }
  };
  /// The effective literals of the two signs of a mixed variable.
  struct Mixed {
    Lit positive;
    Lit negative;
  };

  bool is_guarded(Lit effective) const { return effective.var() >= first_guarded; }
  const Guard& guard(Lit effective) const { return guards[index(effective.var()) - index(first_guarded)]; }
  Lit literal_of(Lit effective) const { return is_guarded(effective) ? guard(effective).literal : effective; }
  const ContainsGates& gates_of(const Guard& guard) const { return contains_gates.items()[guard.gates]; }
  /// The gate that guards the literal in that round, or else the constant true.
  Signal contains(Lit effective, std::uint32_t round) const;
  VarRange guarded_variables() const { return {first_guarded, var_at(index(first_guarded) + guards.size())}; }

  Var first_guarded{};
  /// One for each guarded variable, from `first_guarded` on.
  std::vector<Guard> guards;

  /// `conclusions`, `removed` and `removed_mixed` are those of `PostponedReductions`, over effective
  /// literals.
  Clauses conclusions;
  Clauses removed;
  FlatLists<Mixed> removed_mixed;

  /// The members from here on have an entry for each resolution.
  std::vector<Step> steps;
  /// The choice after each item of `Exclusions::tests`.
  FlatLists<Choice> choices;
  /// The gates for each item of `Exclusions::mentioned`.
  FlatLists<ContainsGates> contains_gates;
  FlatLists<Change> changes;
};

/// Builds the tests and the CONTAINS gates, which read no function of the winner. A pivot that is a Tseitin
/// variable may be computed from such functions, so the caller must finish its resolution by
/// `choose_by_pivot`.
RestrictedProof restrict_proof(const CheckedProof& proof, const PostponedReductions& postponed,
                               const Exclusions& exclusions, Aig& aig);

/// Makes the last choice of a resolution, given the value of its pivot literal in the running clause.
void choose_by_pivot(RestrictedProof& restricted, std::size_t step, Signal pivot, Aig& aig);

}  // namespace qwitness
