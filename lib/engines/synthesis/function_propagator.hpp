#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <queue>
#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/error.hpp"
#include "core/flat_lists.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// Unit propagation with functions for values, as in the incremental determinization of CADET (Rabe and
/// Seshia 2016), but on a circuit.
///
/// The outputs Y of a relation F(X,Y) are *open*, or unassigned, at first, and the caller assigns them one by
/// one, each to a function of the inputs X. Some *signals*, nodes of the circuit or their negations, are
/// *required* to be true. A required conjunction requires its conjuncts, and a required disjunction its last
/// disjunct that is not false. A required signal that depends on one open output only is like a unit clause:
/// its two cofactors tell for which inputs each value of that output is allowed.
class FunctionPropagator {
 public:
  /// Functions of the inputs: where the required signals allow the output to be false, and where to be true.
  struct Bounds {
    Signal output;
    Signal if_false;
    Signal if_true;
  };

  /// The outputs are the variables of this quantifier level that the conjuncts read. Work is added to
  /// `ticks`.
  FunctionPropagator(WideAig& graph, QuantifierLevel level, Signals conjuncts, std::uint64_t& ticks);

  /// Opens all outputs, and requires the conjuncts and nothing else.
  void begin();
  void require(Signal signal);
  void assign(Signal output, Signal function);

  /// The signal as a function of the inputs, once it depends on no open output.
  std::optional<Signal> function_of(Signal signal) const;
  Bounds bounds(Signal output);

  /// An open output whose bounds have got a new constraint since this function last returned it.
  std::optional<Signal> next_constrained();
  /// The oldest required disjunction that depends on several open outputs. Each is given once.
  std::optional<Signal> next_disjunction();

 private:
  /// The position of a node in `nodes_`.
  enum class Position : std::uint32_t { None = UINT32_MAX, Several = UINT32_MAX - 1 };
  friend constexpr std::uint32_t index(Position position) { return static_cast<std::uint32_t>(position); }

  /// How far the requirement of a node has been propagated. A disjunction is `Undecided` while several of its
  /// disjuncts may be true.
  enum class Status : std::uint8_t { NotRequired, Pending, Undecided, Done };

  struct State {
    /// The open output that the node depends on, or `None`, or `Several`.
    Position open = Position::Several;
    /// Unless there are several: the node's function if that output is false, and if it is true.
    std::array<Signal, 2> cofactors = {};
    Status status = Status::NotRequired;
    bool is_required_false = false;
    /// A gate is in `stale_`, or an output in `constrained_`.
    bool is_queued = false;
  };

  /// None for a signal of the inputs alone.
  Position position_of(Signal signal) const { return Position{positions_.find(index(signal.node()))}; }
  Signal required_signal(Position position) const {
    return nodes_[position] ^ states_[position].is_required_false;
  }
  /// Computes the gate's open output and cofactors from those of its operands. Says whether they may have
  /// changed.
  bool update(Position gate);
  void queue_readers(Position position);
  void propagate();
  void propagate_required(Position position);

  WideAig& graph_;
  std::uint64_t& ticks_;
  std::vector<Signal> conjuncts_;
  /// The nodes that read outputs, in topological order. The outputs come first.
  KeyedVector<Position, Signal> nodes_;
  std::size_t output_count_ = 0;
  HashIndex positions_;
  FlatLists<Position> operands_;
  FlatLists<Position> readers_;
  /// The states while all outputs are open, from which `begin` starts.
  KeyedVector<Position, State> first_states_;

  KeyedVector<Position, State> states_;
  /// For each output, the required nodes that read no other open one.
  KeyedVector<Position, std::vector<Position>> constraints_;
  /// Gates with an operand that has changed.
  std::priority_queue<Position, std::vector<Position>, std::greater<>> stale_;
  std::vector<Position> to_propagate_;
  std::deque<Position> constrained_;
  std::deque<Position> disjunctions_;
  std::vector<Signal> scratch_;
};

}  // namespace qwitness
