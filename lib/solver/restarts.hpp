#pragma once

#include <cstdint>

#include "solver/options.hpp"

namespace qwitness {

class RestartSchedule {
 public:
  RestartSchedule(Restarts kind, std::uint64_t unit)
      : kind_(kind), unit_(unit), interval_(unit), outer_(unit) {}

  /// Counts a conflict, and says whether to restart.
  bool is_due() {
    if (kind_ == Restarts::Off || ++conflicts_ < interval_) return false;
    conflicts_ = 0;
    kind_ == Restarts::Luby ? advance_luby() : advance_inner_outer();
    return true;
  }

 private:
  void advance_inner_outer() {
    interval_ += (interval_ + 9) / 10;
    if (interval_ <= outer_) return;
    interval_ = unit_;
    outer_ += (outer_ + 9) / 10;
  }

  /// Knuth's reluctant doubling.
  void advance_luby() {
    const bool run_is_over = unit_ * (luby_run_ & -luby_run_) == interval_;
    luby_run_ += run_is_over ? 1 : 0;
    interval_ = run_is_over ? unit_ : 2 * interval_;
  }

  Restarts kind_;
  std::uint64_t unit_;
  std::uint64_t interval_;
  std::uint64_t outer_;
  std::uint64_t conflicts_ = 0;
  std::uint64_t luby_run_ = 1;
};

}  // namespace qwitness
