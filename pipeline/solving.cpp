#include "pipeline/solving.hpp"

#include <cstdint>
#include <new>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/remark.hpp"
#include "core/stopping.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/statistics.hpp"
#include "pipeline/race_report.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/report/resources.hpp"
#include "pipeline/spill_files.hpp"
#include "preprocess/preprocess.hpp"

namespace qwitness {
namespace {

/// Gives a race its files, watches its memory, and tells the user how it goes.
class RaceSteward {
 public:
  explicit RaceSteward(Reporter& reporter) : reporter_(reporter), seconds_(reporter.seconds_so_far()) {}

  RaceHost host() {
    return {.open_spill = [this] { return files_.open(); },
            .has_room = [this](std::uint64_t bytes) { return has_room(static_cast<double>(bytes >> 20)); },
            .on_dropped = [this](const ParticipantProgress& one) { report_drop(one); },
            .on_turn = [this](std::span<const ParticipantProgress> all) { report_progress(all); }};
  }

  const std::vector<std::string>& dropped() const { return dropped_; }

 private:
  bool has_room(double megabytes) const {
    if (reporter_.headroom().megabytes > megabytes) return true;
    // Memory that the heap has kept after it was freed still counts as resident, so it is released first.
    // That is slow, and so must win clearly more room than is needed, or it would be repeated at each turn.
    constexpr double ample = 1.1;
    release_free_memory();
    return reporter_.headroom().megabytes > ample * megabytes;
  }

  void report_drop(const ParticipantProgress& one) {
    dropped_.push_back(one.name);
    reporter_.record("dropped", dropped_);
    reporter_.remark(Remark::note("memory is short after {:.0f} s, so `{}` is dropped, and the rest go on",
                                  reporter_.seconds_so_far(), one.name));
  }

  void report_progress(std::span<const ParticipantProgress> all) {
    const Consumption now{reporter_.seconds_so_far(), resident_megabytes(), files_.megabytes()};
    if (is_progress_due(std::exchange(seconds_, now.seconds), now.seconds))
      reporter_.say_progress(progress_line(now, all));
    reporter_.say_if_undecided(closing_lines(now, all));
    if (files_.lacks_folder() && !std::exchange(has_warned_, true))
      reporter_.remark(
          Remark::warning("no temporary file can be made, so the proofs stay in memory; set TMPDIR"));
  }

  Reporter& reporter_;
  SpillFiles files_;
  /// The time of the last turn.
  double seconds_;
  std::vector<std::string> dropped_;
  bool has_warned_ = false;
};

}  // namespace

RaceResult run_solver(Reporter& reporter, const SolverRequest& request, const Tasks& tasks,
                      std::optional<EngineKind> engine, const OnPreprocessed& on_preprocessed) {
  SolveOptions options = request.options;
  options.engine = engine;
  if (request.prepare) request.prepare(tasks.original, options);
  reporter.expect_long_stage();
  reporter.begin_stage(on_preprocessed ? "preprocess" : "solve");
  RaceSteward steward(reporter);
  RaceHost host = steward.host();
  bool is_preprocessing = on_preprocessed != nullptr;
  bool is_decided = false;
  const auto pass_on = [&](Preprocessed preprocessed) {
    std::optional<Tasks> further = on_preprocessed(std::move(preprocessed));
    is_decided = !further;
    return further;
  };
  if (on_preprocessed) host.on_preprocessed = pass_on;
  host.on_turn = [&, report = host.on_turn](std::span<const ParticipantProgress> all) {
    // The stage "preprocess" ends when the preprocessor, which is the first participant, leaves the race.
    if (all.front().state != ParticipantProgress::State::Racing && std::exchange(is_preprocessing, false))
      reporter.begin_stage("solve");
    report(all);
  };
  RaceResult result;
  reporter.run_stoppable([&] {
    result = race(tasks, options, host);
    if (is_preprocessing) reporter.begin_stage("solve");
    report_solver(reporter, request, result.statistics);
    if (result.engine || is_decided) return;
    stopping_point();
    if (is_at_conflict_limit(result.statistics.conflicts, options.conflict_limit))
      throw Undecided("the conflict limit was reached");
    if (!steward.dropped().empty()) throw std::bad_alloc();
    if (works_on_bdds(options.engine))
      throw Undecided("the engine has given up, since its BDDs or its table have outgrown their budget");
    throw Undecided("without cube learning, the solver finds nothing more to learn");
  });
  reporter.say_if_undecided({});
  return result;
}

void report_solver(Reporter& reporter, const SolverRequest& request, const SolverStatistics& statistics) {
  for_each_statistic([&](const char* name, auto member) {
    reporter.record(std::string("solver/") + name, statistics.*member);
  });
  if (request.on_end) request.on_end(statistics);
}

}  // namespace qwitness
