#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "core/spill.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// Numbers the copies that universal expansion makes of the inner quantifier levels, from 1.
enum class CopyIndex : std::uint32_t { None = 0 };

/// A SAT solver on the *signals*, the nodes and their negations, of a `WideAig`: a graph of AND gates with
/// any number of operands. It can prove its refutations afterwards.
///
/// It encodes a gate when a clause or an assumption first uses it, and only in the direction of that use: a
/// literal of the solver implies its signal, but not conversely (Plaisted and Greenbaum 1986). For each of
/// its clauses it keeps a *reason*, which is the hint by which a RUP proof over the graph's signals cites the
/// clause.
///
/// This class is not trusted. Validation has a solver of its own, `ConeSolver`, which is trusted and so must
/// be short enough to be read alone.
class CircuitSolver {
 public:
  struct Options {
    SatSolver::Effort effort;
    /// Only the gates of these quantifier levels are encoded. Any other signal is a *cut point*, which the
    /// solver takes for a free variable. The nodes up to the first of these levels are shared by all copies.
    QuantifierLevel first_level;
    QuantifierLevel last_level;
    /// Whether to keep CaDiCaL from eliminating a node's variable, since later calls will speak of it.
    std::function<bool(Signal)> should_freeze;
    Spill spill = {};
  };

  /// The graph may grow, and must outlive this.
  CircuitSolver(const WideAig& graph, Options options)
      : graph_(graph), options_(std::move(options)), solver_(options_.effort, options_.spill) {}

  /// Makes a variable if the node has none, but encodes nothing. Variables are numbered as they are made.
  Lit literal_of(Signal signal, CopyIndex copy = CopyIndex::None);
  /// The literal for a clause or an assumption. It implies its signal after the next `encode_used_gates`.
  Lit use(Signal signal, CopyIndex copy = CopyIndex::None);
  /// Appends the literals for the negated operands of a gate, whose disjunction is the negated gate.
  void use_negated_operands(Signal gate, CopyIndex copy, std::vector<Lit>& clause);
  void add(Literals clause, Hint reason);
  void encode_used_gates();

  /// The signal's value in the model just found. A node without a variable is false: making one now would
  /// destroy the model.
  bool is_true(Signal signal);

  std::size_t variable_count() const { return variables_.size(); }
  Signal signal(Lit literal) const { return Signal(variables_[literal.var()].node, literal.negative()); }
  CopyIndex copy_of(Lit literal) const { return variables_[literal.var()].copy; }
  /// The literals of the cut points that have been used.
  Literals cut_points() const { return cut_points_; }
  std::size_t clause_count() const { return reasons_.size(); }
  /// Clauses count from 0, as the given clauses of the solver's proof do.
  Hint reason(std::size_t clause) const { return reasons_[clause]; }

  /// An estimate of the memory that is in use.
  std::uint64_t bytes() const {
    return solver_.bytes() + by_node_.bytes() + sizeof(Variable) * variables_.size() +
           sizeof(Hint) * reasons_.size();
  }

  TracedSolver& traced() { return solver_; }
  const TracedSolver& traced() const { return solver_; }

 private:
  struct Variable {
    Node node;
    CopyIndex copy;
  };

  const WideAig& graph_;
  Options options_;
  TracedSolver solver_;
  /// From a copy and a node to the variable. It is sparse, so that a solver for a small part of a large graph
  /// stays cheap.
  HashIndex by_node_;
  VarMap<Variable> variables_;
  LitMap<std::uint8_t> is_used_;
  std::vector<Lit> cut_points_;
  /// Used literals of gates whose clauses are still to be added.
  std::vector<Lit> pending_;
  Hints reasons_;
};

}  // namespace qwitness
