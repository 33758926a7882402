#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"

namespace qwitness {

/// The moves so far, and the values of the gates that they decide. A gate is evaluated only when asked for.
class Play {
 public:
  explicit Play(const Board& board)
      : board_(board), set_at_(board.last_level() + 1), moves_(board.last_level() + 1) {}

  /// Takes back the moves of all later levels.
  void set(Level level, std::vector<bool> move);
  const std::vector<bool>& move(Level level) const { return moves_[level]; }
  /// The signal's level must have its move.
  bool is_true(Signal signal, std::uint64_t& ticks);
  /// For assertions, which must change neither the ticks nor what is known. It is slow.
  bool is_true_at_no_cost(Signal signal) const {
    std::uint64_t uncounted = 0;
    return Play(*this).is_true(signal, uncounted);
  }

 private:
  bool is_known(Signal signal) const {
    return values_[signal.node()] / 2 >= set_at_[board_.graph().level(signal)];
  }
  bool value(Signal signal) const { return (values_[signal.node()] % 2 != 0) != signal.negative(); }
  void note(Signal signal, bool value) { values_[signal.node()] = 2 * time_ + (value ? 1 : 0); }

  const Board& board_;
  std::uint64_t time_ = 0;
  std::vector<std::uint64_t> set_at_;
  std::vector<std::vector<bool>> moves_;
  /// Twice the time at which it was found, plus the value. It holds if its level has not been set since.
  NodeMap<std::uint64_t> values_;
  std::vector<std::pair<Signal, std::size_t>> path_;
};

}  // namespace qwitness
