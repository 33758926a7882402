#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>

#include "core/stopping.hpp"

namespace qwitness {

/// An amount of work that is linear in the size of a circuit.
struct Allowance {
  std::uint64_t fixed_ticks;
  std::uint64_t ticks_per_node;

  std::uint64_t for_size(std::size_t nodes) const { return fixed_ticks + ticks_per_node * nodes; }
};

/// The work that the optimiser may still do, in *ticks*. A tick is about one memory access, and unlike
/// seconds, ticks are the same in every run.
class WorkBudget {
 public:
  /// `must_finish` may be empty. It is asked every fraction of a millisecond, and once it is true, the budget
  /// is spent for good.
  explicit WorkBudget(std::function<bool()> must_finish = {}) : must_finish_(std::move(must_finish)) {}

  /// Replaces what is left of the budget.
  void allow(std::uint64_t ticks) { end_ = spent_ + ticks; }
  void allow_more(std::uint64_t ticks) { end_ += ticks; }
  void spend(std::uint64_t ticks) { spent_ += ticks; }
  /// The counter itself, for a SAT solver to add to.
  std::uint64_t& spent() { return spent_; }
  std::uint64_t left() const { return end_ - std::min(end_, spent_); }

  /// This is a stopping point too.
  bool is_spent() {
    stopping_point();
    return is_spent_without_throwing();
  }
  /// For a callback of CaDiCaL.
  bool is_spent_without_throwing() {
    if (spent_ >= next_question_) {
      next_question_ = spent_ + ticks_between_questions;
      is_cut_short_ = is_cut_short_ || (must_finish_ && must_finish_());
    }
    return is_cut_short_ || spent_ >= end_;
  }
  bool is_cut_short() const { return is_cut_short_; }

 private:
  static constexpr std::uint64_t ticks_between_questions = 100'000;

  std::function<bool()> must_finish_;
  std::uint64_t spent_ = 0;
  std::uint64_t end_ = 0;
  std::uint64_t next_question_ = 0;
  bool is_cut_short_ = false;
};

}  // namespace qwitness
