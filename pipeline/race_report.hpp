#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "engines/portfolio/portfolio.hpp"

namespace qwitness {

// What a long run says of its engines. A *share* here is the part of the time that an engine has really had.

/// Whether a line of progress falls due between these two times of a call. The first does after a second, and
/// then the intervals grow by half, so that a quarter of an hour gets 17 lines.
bool is_progress_due(double seconds_before, double seconds_now);

struct Consumption {
  double seconds;
  std::uint64_t resident_megabytes;
  std::uint64_t spilled_megabytes;
};

/// One line, in which the configurations of each engine are summed up.
std::string progress_line(const Consumption& consumption, std::span<const ParticipantProgress> participants);

/// For a run that ends without an answer: a line for each configuration.
std::vector<std::string> closing_lines(const Consumption& consumption,
                                       std::span<const ParticipantProgress> participants);

}  // namespace qwitness
