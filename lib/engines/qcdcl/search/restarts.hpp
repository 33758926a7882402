#pragma once

#include <cstdint>

#include "engines/qcdcl/options.hpp"

namespace qwitness {

/// Says when to restart: to take back all decisions. What was learned stays, so the search starts again on
/// the variables that matter most. The intervals, in conflicts, are often short, but grow without bound, so
/// that the search ends. They start at `unit`, and follow one of two schedules:
///
///   - Luby: `unit` times 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair and Zuckerman 1993).
///   - Inner-outer: the interval grows by a tenth until it passes an outer limit. Then it starts again, and
///     the limit grows by a tenth (Biere 2008).
class RestartSchedule {
 public:
  RestartSchedule(Restarts kind, std::uint64_t unit)
      : kind_(kind), unit_(unit), interval_(unit), outer_(unit) {}

  /// Counts a conflict, and says whether to restart.
  bool is_due() {
    if (kind_ == Restarts::Off || ++conflicts_ < interval_) return false;
    conflicts_ = 0;
    if (kind_ == Restarts::Luby) {
      advance_luby();
    } else {
      advance_inner_outer();
    }
    return true;
  }

 private:
  /// A tenth is rounded up, so that a short interval grows too.
  void advance_inner_outer() {
    interval_ += (interval_ + 9) / 10;
    if (interval_ <= outer_) return;
    interval_ = unit_;
    outer_ += (outer_ + 9) / 10;
  }

  /// The sequence is a series of runs 1, 2, 4, ... The n-th ends at the largest power of two that divides n.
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
