#include "pipeline/race_report.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/formatted.hpp"
#include "engines/portfolio/portfolio.hpp"

namespace qwitness {
namespace {

std::string consumption_text(const Consumption& consumption) {
  return formatted("{:.0f} s, {} MB, {} MB on disk", consumption.seconds, consumption.resident_megabytes,
                   consumption.spilled_megabytes);
}

double percent_of_time(const ParticipantProgress& one, std::span<const ParticipantProgress> all) {
  double total = 0;
  for (const ParticipantProgress& some : all) total += some.seconds;
  return total > 0 ? 100 * one.seconds / total : 0;
}

}  // namespace

bool is_progress_due(double seconds_before, double seconds_now) {
  double due = 1;
  while (due <= seconds_before) due += std::max(1.0, due / 2);
  return due <= seconds_now;
}

std::string progress_line(const Consumption& consumption, std::span<const ParticipantProgress> participants) {
  std::vector<ParticipantProgress> engines;
  for (const ParticipantProgress& one : participants) {
    auto sum = std::ranges::find(engines, one.engine, &ParticipantProgress::engine);
    if (sum == engines.end()) sum = engines.insert(sum, {one.engine, one.engine});
    sum->seconds += one.seconds;
    sum->statistics.conflicts += one.statistics.conflicts;
  }
  std::string line = formatted("progress  {}; share and conflicts:", consumption_text(consumption));
  for (const ParticipantProgress& engine : engines) {
    line += formatted("{} {} {:.0f}% {}", &engine == &engines.front() ? "" : ",", engine.engine,
                      percent_of_time(engine, engines), engine.statistics.conflicts);
  }
  return line;
}

std::vector<std::string> closing_lines(const Consumption& consumption,
                                       std::span<const ParticipantProgress> participants) {
  using State = ParticipantProgress::State;
  std::vector<std::string> lines{"stopped   after " + consumption_text(consumption)};
  for (const ParticipantProgress& one : participants) {
    lines.push_back(formatted("  {:33} {:3.0f}% {:9} conflicts, about {} MB{}", one.name,
                              percent_of_time(one, participants), one.statistics.conflicts, one.bytes >> 20,
                              one.state == State::Racing  ? ""
                              : one.state == State::Ended ? ", ended"
                                                          : ", dropped"));
  }
  return lines;
}

}  // namespace qwitness
