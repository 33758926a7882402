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

/// Learning by QBF pseudo unit propagation (Lonsing, Egly and Van Gelder 2013). It gives plain Q-resolution,
/// in polynomial time.
///
/// Resolving backwards from the conflict can merge literals. QPUP avoids that in two passes:
///
///   1. It walks back along the trail without resolving, and collects the literals of the reasons on an
///      *agenda*. This *cuts* the propagated variables in two. The *implied* ones will be resolved away, and
///      the other literals will form the learned constraint.
///   2. It goes forward over the implied variables, and derives for each a constraint that propagates it
///      from those other literals alone. The conflict is last, and gives the result.
///
/// Invariant: where the agenda has a variable of the winner in both signs, a *clash*, each earlier variable
/// that depends on it counts as implied. So each derived constraint has reduced it before two can meet.
/// Before the asserting literal, the same holds for a variable that a reason had to reduce in order to
/// propagate: under a scheme it could else stay, and block the asserting literal. Both kinds are *vanishing*.
///
/// The first pass alone tells the search what took part. So lazy QPUP makes the same run as long as it reads
/// off the same constraints.
class Qpup {
 public:
  explicit Qpup(SolverState& state);

  /// The resolvent holds the conflict, and afterwards what is learned.
  Analysis analyse(Resolvent& resolvent);
  /// Those of the last agenda.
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
  std::vector<Lit> winner_literals_;
  /// Those that can reach the learned constraint.
  std::vector<Lit> lasting_winners_;
  /// The opponent's literals on the agenda that are not implied.
  std::vector<std::uint32_t> reason_side_count_;
  std::vector<Var> vanishing_;
  /// The least depth among those.
  std::uint32_t outermost_vanishing_ = 0;
  /// In reverse trail order.
  std::vector<Var> conflict_side_;
  /// For an implied variable, the position of its constraint in `qpup_clauses_`.
  VarMap<std::uint32_t> qpup_clause_of_;
  Clauses qpup_clauses_;
  std::vector<StepId> qpup_steps_;
  std::vector<Lit> buffer_;
};

}  // namespace qwitness
