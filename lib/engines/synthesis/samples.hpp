#pragma once

#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"

namespace qwitness {

/// The values of signals under 64 assignments at once, a bit for each. The first is the one that was set, and
/// the others lie around it, from near to far. A gate is evaluated only when asked for.
class Samples {
 public:
  using Bits = std::uint64_t;

  /// The graph and the counter of work must outlive this.
  Samples(const WideAig& graph, std::uint64_t& ticks) : graph_(graph), ticks_(ticks) {}

  /// Forgets all values. An input that is not set afterwards is false.
  void begin() { ++round_; }
  void set(Signal input, bool value);
  Bits bits(Signal signal);
  bool is_true(Signal signal) { return (bits(signal) & 1) != 0; }
  /// For assertions, which must change neither the ticks nor what is known. It is slow.
  bool is_true_at_no_cost(Signal signal) const {
    std::uint64_t uncounted = 0;
    Samples copy(graph_, uncounted);
    copy.round_ = round_;
    copy.values_ = values_;
    return copy.is_true(signal);
  }

 private:
  struct Value {
    std::uint64_t round = 0;
    Bits bits = 0;
  };

  bool is_known(Signal signal) const { return values_[signal.node()].round == round_; }
  Bits known_bits(Signal signal) const {
    return values_[signal.node()].bits ^ (signal.negative() ? ~Bits{0} : 0);
  }

  const WideAig& graph_;
  std::uint64_t& ticks_;
  std::uint64_t round_ = 1;
  std::uint64_t draws_ = 0;
  NodeMap<Value> values_;
  std::vector<Signal> pending_;
};

}  // namespace qwitness
