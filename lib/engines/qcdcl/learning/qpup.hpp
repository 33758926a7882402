#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "engines/qcdcl/learning/analysis.hpp"
#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/state.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// Learning by QBF pseudo unit propagation (Lonsing, Egly and Van Gelder 2013, section 5). It gives plain
/// Q-resolution, in polynomial time. Cubes are negated, and so handled as clauses. The *opponent's* literals
/// are the existential ones of a clause and the universal ones of a cube, and the *winner's* are the others.
///
/// Resolving backwards from the conflict can give a tautology. QPUP avoids that in two passes:
///
///   1. It walks back along the trail without resolving, and collects the literals of the reasons
///      (antecedents) on an *agenda*. This finds a cut of the conflict graph (section 5.3). The variables on
///      its *conflict side* will be resolved away, and the literals on its *reason side* will form the
///      learned constraint. Each of the opponent's variables goes to the conflict side until one is a unique
///      implication point (UIP), which gives the asserting literal. Of the earlier ones, only those go that
///      depend on a vanishing variable.
///   2. It goes forward over the conflict side, and derives for each variable its *QPUP clause*, which
///      propagates it from the reason side alone (Def. 5.5). The conflict is last, and gives the result.
///
/// A variable of the winner is *vanishing* if it must be reduced on the way. That is so where the agenda has
/// it in both signs: each QPUP clause must then have reduced it before two can meet. Once the UIP is found,
/// it is also so where a reason had to reduce the variable in order to propagate. That case is not in the
/// paper: under a dependency scheme the variable could else stay, and keep the asserting literal from
/// propagating.
///
/// Lazy QPUP (section 5.4) skips the second pass, and reads the learned constraint off the agenda. It
/// resolves only to minimise and to remove fixed literals, so it has no proof. The first pass alone tells the
/// heuristics what took part, so lazy QPUP makes the same run as long as it reads off the same constraints.
class Qpup {
 public:
  explicit Qpup(SolverState& state);

  /// The resolvent holds the conflict, and afterwards what is learned.
  Analysis analyse(Resolvent& resolvent);
  /// The variables of the last agenda.
  std::span<const Var> variables() const { return variables_; }

 private:
  /// The first pass.
  Analysis find_cut();
  void add_to_agenda(Literals constraint, Var propagated, Lit asserting);
  bool is_uip(Var var);
  bool depends_on_vanishing(Var var);
  /// The second pass.
  void derive_qpup_clauses(Resolvent& resolvent, Literals conflict, StepId conflict_step);
  void resolve_with_qpup_clauses(Resolvent& resolvent, Literals constraint, Var propagated);
  void read_off(Resolvent& resolvent);
  void clear();

  static constexpr std::uint32_t on_reason_side = UINT32_MAX;

  SolverState& state_;
  ConstraintType type_ = ConstraintType::Clause;
  LitMap<std::uint8_t> on_agenda_;
  std::vector<Lit> agenda_;
  std::vector<Var> variables_;
  /// The winner's literals on the agenda.
  std::vector<Lit> winner_literals_;
  /// The winner's literals that were not vanishing when they joined the agenda. Only these can reach the
  /// learned constraint.
  std::vector<Lit> lasting_winners_;
  /// For each decision level, how many of the opponent's literals on the agenda are not on the conflict side.
  std::vector<std::uint32_t> reason_side_count_;
  std::vector<Var> vanishing_;
  /// The least quantifier depth of a vanishing variable, or UINT32_MAX if there is none.
  std::uint32_t outermost_vanishing_ = 0;
  /// In reverse trail order.
  std::vector<Var> conflict_side_;
  /// For a variable on the conflict side, the index of its QPUP clause in `qpup_clauses_` and of that
  /// clause's proof step in `qpup_steps_`. For any other, `on_reason_side`.
  VarMap<std::uint32_t> qpup_clause_of_;
  Clauses qpup_clauses_;
  std::vector<StepId> qpup_steps_;
  std::vector<Lit> buffer_;
};

}  // namespace qwitness
