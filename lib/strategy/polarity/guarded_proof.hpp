#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "check/checked_proof.hpp"
#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "strategy/polarity/exclusions.hpp"
#include "strategy/polarity/late_reduction.hpp"

namespace qwitness {

/// The clauses of a `LateReduction` under the restriction (see `PolarityCircuit`), as gates.
///
/// A literal l that the restriction may take out of a clause is *guarded*: in its place stands a new
/// variable, past those of the game, for `has & l`. An opponent's literal gets such a guard for each round
/// that tracks it. A *term* is a literal with any number of guards.
///
/// Invariant: the gate `has` of a round reads only the opponent's variables that are left of that block.
struct GuardedProof {
  /// Whether a resolvent has a tracked literal: `has` is the disjunction of the other two.
  struct Presence {
    Signal via_running;
    Signal via_premise;
    Signal has;
  };
  struct Guard {
    Lit literal;
    /// The term without this guard.
    Lit inner;
    std::uint32_t round;
    /// A position among the items of `presences`.
    std::uint32_t presence;
  };
  /// Which parents a resolution keeps, after one more test. A test can drop one parent, and only while the
  /// other is kept. So one of them always is.
  struct Choice {
    Signal keeps_running = always_true;
    Signal keeps_premise = always_true;
    /// The test passes, or the parent that it looks at is dropped already.
    Signal passes = always_true;
    std::uint32_t round = 0;
  };
  /// A literal whose term in the resolvent is not the one in some parent. A parent may lack it.
  struct Change {
    Lit in_running;
    Lit in_premise;
    Lit result;
  };
  struct Step {
    /// The terms of the two pivot literals.
    Lit pivot_in_running;
    Lit pivot_in_premise;
    /// The last test asks whether the running clause's pivot literal is true. After it, the resolution takes
    /// the premise if it keeps that, and else the running clause.
    Choice last;

    Signal takes_premise() const { return last.keeps_premise; }
  };
  struct TwoSided {
    Lit positive;
    Lit negative;
  };

  bool is_guarded(Lit term) const { return term.var() >= first_guarded; }
  const Guard& guard(Lit term) const { return guards[index(term.var()) - index(first_guarded)]; }
  Lit literal_of(Lit term) const { return is_guarded(term) ? guard(term).literal : term; }
  const Presence& presence(const Guard& guard) const { return presences.items()[guard.presence]; }
  /// True if the term has no guard of that round.
  Signal has(Lit term, std::uint32_t round) const;
  VarRange guarded_variables() const { return {first_guarded, var_at(index(first_guarded) + guards.size())}; }

  Var first_guarded{};
  std::vector<Guard> guards;

  /// These are those of the `LateReduction`, with terms for literals.
  Clauses conclusions;
  Clauses removed;
  FlatLists<TwoSided> removed_two_sided;

  /// The rest have an entry for each resolution, in the order of the proof.
  std::vector<Step> steps;
  /// One for each test of the `Exclusions`.
  FlatLists<Choice> choices;
  /// One for each tracked literal.
  FlatLists<Presence> presences;
  FlatLists<Change> changes;
};

/// Builds the gates that read no function. The last choice is left open where the pivot is an encoding
/// variable.
GuardedProof guard_literals(const CheckedProof& proof, const LateReduction& late,
                            const Exclusions& exclusions, Aig& aig);

/// Makes the last choice of a resolution, given the value of its pivot literal in the running clause.
void choose_by_pivot(GuardedProof& guarded, std::size_t step, Signal pivot, Aig& aig);

}  // namespace qwitness
