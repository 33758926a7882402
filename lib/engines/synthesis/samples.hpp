#pragma once

#include <cstdint>

#include "circuit/lazy_simulation.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/hash_index.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"

namespace qwitness {

/// Simulates the circuit of a synthesis problem, bit-parallel, under one assignment, which is the first
/// *sample*, and under 63 random ones at growing Hamming distances from it. They estimate for how many other
/// inputs the functions that were found for the first sample are right too.
class Samples {
 public:
  using Word = LazySimulation::Word;

  /// Work is added to `ticks`. Both must outlive this.
  Samples(const CircuitQbf& qbf, std::uint64_t& ticks)
      : last_level_(qbf.last_level()), ticks_(ticks), simulation_(qbf.graph(), last_level_, ticks) {}

  /// Forgets all values. A variable that is not set afterwards is false in all samples.
  void begin() {
    for (QuantifierLevel level = 0; level <= last_level_; ++level) simulation_.reset(level);
  }

  /// Gives the variable its value in the first sample. The last 16 samples flip it with probability 1/2. Each
  /// group of 8 before those flips it half as often as the next group.
  void set(Signal variable, bool value) {
    Word flips = mix(++draws_);
    for (unsigned bound = 48; bound > 0; bound -= 8)
      flips &= mix(++draws_) | LazySimulation::all_true << bound;
    simulation_.set(variable, (flips & ~Word{1}) ^ (value ? LazySimulation::all_true : 0));
    constexpr std::uint64_t ticks_per_variable = 10;
    ticks_ += ticks_per_variable;
  }

  /// A bit for each sample.
  Word values(Signal signal) { return simulation_.values(signal); }
  /// The signal's value in the first sample. The second form counts no ticks, and so suits assertions.
  bool is_true(Signal signal) { return simulation_.is_true(signal); }
  bool is_true_at_no_cost(Signal signal) const { return simulation_.is_true_at_no_cost(signal); }

 private:
  QuantifierLevel last_level_;
  std::uint64_t& ticks_;
  LazySimulation simulation_;
  std::uint64_t draws_ = 0;
};

}  // namespace qwitness
