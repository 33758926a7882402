#pragma once

#include <cstdint>

namespace qwitness {

/// The ratio of two growing counts over the later part of an engine's work: its last half to three quarters.
class RecentRatio {
 public:
  /// Takes the counts after so many ticks in all. One is added to each increase, so that neither is 0.
  double update(std::uint64_t ticks, std::uint64_t numerator, std::uint64_t denominator) {
    if (ticks > 2 * newer_.ticks) {
      older_ = newer_;
      newer_ = {ticks, numerator, denominator};
    }
    return static_cast<double>(numerator - older_.numerator + 1) /
           static_cast<double>(denominator - older_.denominator + 1);
  }

 private:
  struct Counts {
    std::uint64_t ticks = 0;
    std::uint64_t numerator = 0;
    std::uint64_t denominator = 0;
  };

  Counts older_;
  Counts newer_;
};

}  // namespace qwitness
