#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/optimise/network/journal.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {

/// A SAT solver on the nodes of a `Journal`, which gets the cone of a signal when that is first used.
///
/// It differs from `CircuitSolver` in that its circuit changes. A node that has been replaced is defined by
/// the clauses of that step, and any other by the Tseitin clauses of its first operands. So each clause is
/// one that the journal's proof can cite.
class JournalSolver {
 public:
  /// The journal may grow. It and the budget must outlive this.
  JournalSolver(const Journal& journal, WorkBudget& budget);

  std::size_t variable_count() const { return nodes_.size(); }
  /// The conjunction of the signals, with the gates, is satisfiable, or has been refuted, or the answer is
  /// unknown after about this many conflicts or at the end of the budget.
  SatSolver::Answer solve(Signals assumptions, std::uint64_t most_conflicts);
  /// Looks for an assignment under which the two differ. If there is none, the last two refutations are the
  /// clauses (-a, b) and (a, -b), or parts of them.
  SatSolver::Answer compare(Signal a, Signal b, std::uint64_t most_conflicts);
  /// Calls `visit(input, value)` for each input that has a value in the model just found.
  template <class Visit>
  void for_each_input(Visit visit) {
    for (const Var var : inputs_) visit(nodes_[var], solver_.is_true(Lit(var)));
  }
  /// Adds the clauses of the step that has replaced the node, if the solver knows that node.
  void note_replacement(Node node);

  TracedSolver::Refutation last_refutation() const { return solver_.last_refutation(); }
  /// A proof of these refutations, as `Journal::sat_proofs` has them. The solver cannot go on afterwards.
  Derivation prove(std::span<const TracedSolver::Refutation> wanted);

 private:
  Lit literal_of(Signal signal);
  void add(std::initializer_list<Signal> clause, Hint reason);
  void define_by_step(Node node);
  void define_new_variables();

  const Journal& journal_;
  WorkBudget& budget_;
  TracedSolver solver_{SatSolver::Effort::ManyCalls};
  /// From a node to its variable, and back. It is sparse, so that a solver for a few cones stays cheap.
  HashIndex variables_;
  VarMap<Node> nodes_;
  std::vector<Var> inputs_;
  /// The variables that have no clauses yet.
  std::vector<Var> undefined_;
  /// For each clause of the solver, how the journal's proof cites it.
  Hints reasons_;
  std::vector<Lit> literals_;
};

}  // namespace qwitness
