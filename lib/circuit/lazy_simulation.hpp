#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"

namespace qwitness {

/// Simulates a `WideAig`, whose AND gates have any number of operands, under 64 assignments at once, one for
/// each bit of a word.
///
/// It evaluates a gate only when that is asked for, and only up to the operand that makes it false under all
/// assignments. The QBF solvers need that, since their graph grows with each refinement while each question
/// is about a small part of it. `simulate_words` is the quicker way to get every node of an `Aig`.
class LazySimulation {
 public:
  using Word = std::uint64_t;
  static constexpr Word all_true = ~Word{0};

  /// Work is added to `ticks`, a count of visited gates and operands that, unlike time, is the same in each
  /// run. The graph may grow. Both must outlive this.
  LazySimulation(const WideAig& graph, QuantifierLevel last_level, std::uint64_t& ticks)
      : graph_(graph), ticks_(&ticks), reset_at_(last_level + 1, time_) {}

  /// Makes the inputs of a quantifier level false, and forgets the values of its gates. The values of later
  /// levels are out of date until those are reset too.
  void reset(QuantifierLevel level) { reset_at_[level] = ++time_; }
  /// No gate that reads the input may have been evaluated since the input's level was reset.
  void set(Signal input, Word values);

  Word values(Signal signal);
  /// Under the first assignment.
  bool is_true(Signal signal) { return (values(signal) & 1) != 0; }
  /// For assertions, which must not change the ticks of this call or of later ones. It copies all values.
  bool is_true_at_no_cost(Signal signal) const;

 private:
  struct Evaluated {
    std::uint64_t time = 0;
    Word values = 0;
  };
  /// A gate that waits for an operand, with the conjunction of the operands before that one.
  struct Frame {
    Signal gate;
    std::size_t next_operand = 0;
    Word conjunction = all_true;
  };

  bool is_known(Signal signal) const { return nodes_[signal.node()].time >= reset_at_[graph_.level(signal)]; }
  Word known_values(Signal signal) const {
    return nodes_[signal.node()].values ^ (signal.negative() ? all_true : 0);
  }

  const WideAig& graph_;
  std::uint64_t* ticks_;
  /// A clock that counts the resets, so that a reset need not visit the nodes of its level.
  std::uint64_t time_ = 1;
  /// Indexed by quantifier level.
  std::vector<std::uint64_t> reset_at_;
  NodeMap<Evaluated> nodes_;
  std::vector<Frame> path_;
};

}  // namespace qwitness
