#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/options.hpp"
#include "proof/check/recorder.hpp"
#include "proof/check/running_clause.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/system.hpp"
#include "proof/dependency/dependencies.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

/// The rules of Q-resolution and its extensions (Peitl 2019, Figures 2.1, 2.2 and 3.1), applied to one
/// *running clause*. A broken side condition is a Fault.
///
/// The *winner* is the player whose win the proof shows: universal in a refutation, and existential in a cube
/// proof, whose cubes are negated into clauses. The other player is the *opponent*.
///
/// *Resolution* joins the running clause with a premise and drops their pivot, which must be unmerged in
/// both. A variable *clashes* if the two have it in opposite signs, or if both have it and one has it merged.
/// Any clashing variable u but the pivot p must be the winner's, and p must not depend on it; u is then
/// merged. *Reduction* drops a literal of the winner on which none of the opponent's in the clause depends.
///
///     system      pivots of the winner    merges    p depends on u if
///     Q           no                      no        u is left of p
///     QU          yes                     no        u is left of p
///     LD-Q        no                      yes       u is left of p
///     LQU+        yes                     yes       u is left of p, or in its block
///
/// A scheme D narrows "depends" to the pairs in D, where p is the opponent's. mLD-Q is LD-Q in which only one
/// premise may have merged literals left of the pivot. Reductionless Q-resolution is LD-Q whose only
/// reduction gives the empty clause.
///
/// Invariant: the running clause follows from the axioms by the rules that `used` names.
class Rules {
 public:
  Rules(const Game& game, System system, Scheme scheme, Recorder& recorder);

  RunningClause& clause() { return clause_; }
  const RulesUsed& used() const { return used_; }

  /// Traces name no pivot. It is the one clashing variable of the opponent or else the outermost one of the
  /// winner.
  void resolve(Literals premise, InferenceIndex premise_index);
  /// Removes the literals, which the running clause must hold.
  void reduce(Literals removed);
  /// Removes all that can be reduced, and returns those literals. They are valid until the next call.
  Literals reduce_fully();

 private:
  /// The pivot among `clashes_`, as the running clause has it.
  Lit choose_pivot();
  void check_merge(Var var, Var pivot);
  /// The side condition of mLD-Q. Under any other system it only notes a breach in `used_`.
  void check_merged_sides(Literals running, Literals premise, Var pivot);
  /// Whether a literal of the opponent in the clause keeps this variable of the winner from being reduced.
  bool is_blocked(Var var);
  /// Throws a Fault if one of the literals, which the clause has just lost, was blocked.
  void require_unblocked(Literals removed);
  /// The opponent's variable in the clause that depends on `var`, if there is one.
  std::optional<Var> blocker(Var var);
  bool depends(Var inner, Var outer);
  /// For messages: the paths by which the scheme has this dependency.
  std::string reason(Var inner, Var outer) const;
  std::string describe(Var var) const;

  const Game& game_;
  System system_;
  Recorder& recorder_;
  /// Empty under the trivial scheme.
  std::optional<Dependencies> dependencies_;
  RunningClause clause_;
  RulesUsed used_;
  /// The premise's literals whose variables clash.
  std::vector<Lit> clashes_;
  std::vector<Lit> reducible_;
};

}  // namespace qwitness
