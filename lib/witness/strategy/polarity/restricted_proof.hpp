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

/// The clauses of a `PostponedReductions` under the restriction (see `PolarityCircuit`), as gates.
///
/// A literal l that the restriction may take out of a clause is *restricted*: in its place stands a new
/// variable, past those of the game, for `contains & l`. An opponent's literal gets such a guard for each
/// round that tracks it. The *effective* of a literal is the literal with all its guards, if it contains any.
///
/// `contains` may be true for a literal that the full restriction would take out. That only weakens the
/// clause, and the `Exclusions` say where it must not happen.
///
/// Invariant: the gate `contains` of a round reads only the opponent's variables that are left of that block.
struct RestrictedProof {
  /// Whether a resolvent contains a mentioned literal: `contains` is the disjunction of the other two.
  struct ContainsGates {
    Signal via_running;
    Signal via_premise;
    Signal contains;
  };
  struct Guard {
    Lit literal;
    /// The effective without this guard.
    Lit inner;
    std::uint32_t round;
    /// A position among the items of `contains_gates`.
    std::uint32_t gates;
  };
  /// Which parents a resolution keeps, after one more `PivotTest`. A test can drop one parent, and only while
  /// the other is kept. So one of them always is.
  struct Choice {
    Signal keeps_running = always_true;
    Signal keeps_premise = always_true;
    /// The test passes, or the parent that it looks at is dropped already.
    Signal passes = always_true;
    std::uint32_t round = 0;
  };
  /// A literal whose effective in the resolvent is not the one in some parent. A parent may lack it.
  struct Change {
    Lit in_running;
    Lit in_premise;
    Lit result;
  };
  /// One resolution. They are numbered in the order of the proof, across all chains.
  struct Step {
    /// The proxies of the two pivot literals.
    Lit pivot_in_running;
    Lit pivot_in_premise;
    /// The last test asks whether the running clause's pivot literal is true. After it, the resolution takes
    /// the premise if it keeps that, and else the running clause.
    Choice last;

    Signal takes_premise() const { return last.keeps_premise; }
  };
  struct Mixed {
    Lit positive;
    Lit negative;
  };

  bool is_guarded(Lit effective) const { return effective.var() >= first_guarded; }
  const Guard& guard(Lit effective) const { return guards[index(effective.var()) - index(first_guarded)]; }
  Lit literal_of(Lit effective) const { return is_guarded(effective) ? guard(effective).literal : effective; }
  const ContainsGates& gates_of(const Guard& guard) const { return contains_gates.items()[guard.gates]; }
  /// The gate of the effective's guard for that round, or else the constant true.
  Signal contains(Lit effective, std::uint32_t round) const;
  VarRange guarded_variables() const { return {first_guarded, var_at(index(first_guarded) + guards.size())}; }

  Var first_guarded{};
  std::vector<Guard> guards;

  /// These are those of the `PostponedReductions`, with proxies for literals.
  Clauses conclusions;
  Clauses removed;
  FlatLists<Mixed> removed_mixed;

  /// The rest have an entry for each resolution.
  std::vector<Step> steps;
  /// One for each test of the `Exclusions`.
  FlatLists<Choice> choices;
  /// One for each mentioned literal.
  FlatLists<ContainsGates> contains_gates;
  FlatLists<Change> changes;
};

/// Builds the gates that read no function. Where the pivot is an encoding variable, its value may be made of
/// functions, so the caller must finish that resolution by `choose_by_pivot`.
RestrictedProof restrict_proof(const CheckedProof& proof, const PostponedReductions& postponed,
                               const Exclusions& exclusions, Aig& aig);

/// Makes the last choice of a resolution, given the value of its pivot literal in the running clause.
void choose_by_pivot(RestrictedProof& restricted, std::size_t step, Signal pivot, Aig& aig);

}  // namespace qwitness
