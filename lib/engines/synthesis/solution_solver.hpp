#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "engines/synthesis/samples.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"

namespace qwitness {

/// The level of the outputs on a relation's board. If no output is a move, it is one past the last.
Level output_level(const Board& board);

inline Signals inputs_of(const Board& board) {
  return output_level(board) > 1 ? board.variables(1) : Signals();
}

/// Finds inputs that have a solution, and that meet further conditions. It holds the goal clauses F(X,Y') of
/// a relation, and the gates over the inputs that it is asked about. To it, a signal that reads outputs is a
/// plain variable.
class SolutionSolver {
 public:
  /// Why the solver has a clause.
  struct Source {
    enum class Kind : std::uint8_t { Constant, Goal, Gather, Operand, Implication };
    Kind kind;
    /// Of the goal clause, the gate's node, or the implication among all that were added.
    std::uint32_t position = 0;
    /// The operand, or the condition.
    Signal signal = {};
  };

  /// A call that finds a solution costs as much as the whole relation. So a stage gives up guessing once so
  /// many guesses could not be ruled out.
  static constexpr int most_failures = 64;

  /// With a `window`, it holds only those clauses of the matrix. What it rules out is then ruled out for the
  /// relation too, but what it finds need not be a solution.
  SolutionSolver(const Board& board, std::uint64_t& ticks,
                 const std::optional<std::vector<std::uint32_t>>& window = std::nullopt);

  /// The signal of an output, or of a gate of the formula, in the solution.
  Signal in_solution(Var var) const;
  /// Adds a clause that the caller will have to prove, and gives how many came before it.
  std::uint32_t add_implication(Signal condition, Signal consequence);
  std::uint32_t implication_count() const { return implication_count_; }

  /// Looks for a solution under which the signals are true.
  SatSolver::Answer solve(std::initializer_list<Signal> assumed, const std::function<bool()>& is_over_budget);
  /// The same with a small effort. If there is none, the solver keeps that as a clause.
  SatSolver::Answer try_to_rule_out(std::initializer_list<Signal> assumed);
  /// Until then CaDiCaL keeps every variable. To restore one for each of many small calls would be quadratic.
  void allow_elimination();
  /// In the solution just found.
  bool is_true(Signal input);
  /// Starts the samples anew, around the inputs just found.
  void sample_inputs(Samples& samples);

  TracedSolver& traced() { return solver_; }
  const TracedSolver& traced() const { return solver_; }
  Signal signal(Lit literal) const { return Signal(nodes_[literal.var()], literal.negative()); }
  const Source& source(std::size_t given_clause) const { return sources_[given_clause]; }

 private:
  bool is_relations_input(Signal signal) const;
  /// Every call speaks of these: the inputs, and the signals that read outputs.
  bool is_always_kept(Signal signal) const;
  Lit literal_of(Signal signal);
  /// The literal, for a clause. It will imply its signal.
  Lit use(Signal signal);
  void add(Literals clause, const Source& source);
  void encode_pending();

  const Board& board_;
  const WideAig& graph_;
  Level output_level_;
  std::uint64_t& ticks_;
  TracedSolver solver_{SatSolver::Effort::ManyCalls};
  bool has_window_;
  /// By node. It is sparse, since a solver for a window must not cost as much as the whole relation.
  HashIndex variables_;
  VarMap<Node> nodes_;
  LitMap<std::uint8_t> is_used_;
  std::vector<Lit> pending_;
  std::vector<Source> sources_;
  std::uint32_t implication_count_ = 0;
  bool allows_elimination_ = false;
};

}  // namespace qwitness
