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

/// Resolution and reduction, applied to one running clause. A broken side condition is a Fault.
///
/// Resolution joins two clauses and drops their pivot. Any other variable that they have in both signs must
/// be the winner's, and the pivot must not depend on it; it is then merged. Reduction drops a literal of the
/// winner on which none of the opponent's in the clause depends (Peitl 2019, chapters 2 and 3).
///
/// Invariant: the running clause follows from the axioms by the rules that `used` names.
class Rules {
 public:
  Rules(const Game& game, System system, Scheme scheme, Recorder& recorder);

  RunningClause& clause() { return clause_; }
  const RulesUsed& used() const { return used_; }

  /// The pivot is the one clashing variable of the opponent or else the outermost one of the winner.
  void resolve(Literals premise, InferenceIndex premise_index);
  /// Removes the literals, which the running clause must hold.
  void reduce(Literals removed);
  /// Gives the literals that it removed, which are valid until the next call.
  Literals reduce_fully();

 private:
  Lit choose_pivot();
  void check_merge(Var var, Var pivot);
  void check_merged_sides(Literals running, Literals premise, Var pivot);
  bool is_blocked(Var var);
  /// The opponent's variable in the clause that depends on `var`, if there is one.
  std::optional<Var> blocker(Var var);
  bool depends(Var inner, Var outer);
  std::string reason(Var inner, Var outer) const;
  std::string describe(Var var) const;

  const Game& game_;
  System system_;
  Recorder& recorder_;
  std::optional<Dependencies> dependencies_;
  RunningClause clause_;
  RulesUsed used_;
  /// The premise's literals whose variables clash.
  std::vector<Lit> clashes_;
  std::vector<Lit> reducible_;
};

}  // namespace qwitness
