#include "audit/fuzzing/campaign.hpp"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <exception>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <utility>

#include "audit/checks/parallel.hpp"
#include "audit/common/entry.hpp"
#include "audit/fuzzing/fault.hpp"
#include "audit/fuzzing/fault_folder.hpp"
#include "audit/fuzzing/finding.hpp"
#include "audit/fuzzing/specimen.hpp"
#include "audit/fuzzing/trial.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/remark.hpp"
#include "core/stopping.hpp"
#include "pipeline/report/resources.hpp"
#include "verbatim/corner_cases.hpp"

namespace qwitness::audit {
namespace {

class Campaign {
 public:
  Campaign(const TrialSetup& setup, const CampaignOptions& options, const CampaignEvents& events)
      : setup_(setup), options_(options), events_(events) {}

  CampaignResult run() && {
    if (options_.keep) prepare_keeping(*options_.keep);
    const std::size_t count = has_files() ? std::min(options_.count, options_.files.size()) : options_.count;
    try {
      in_parallel(options_.jobs, count, [this](std::size_t position) { try_formula(position); });
    } catch (const Stopped&) {
      // A run that was cut off has left a gap, behind which there may be a fault.
      for (auto& [position, trial] : waiting_) count_trial(std::move(trial));
    }
    if (has_files()) result_.untried_files = count - result_.formulas;
    return std::move(result_);
  }

 private:
  bool has_files() const { return !options_.files.empty(); }

  void try_formula(std::size_t position) {
    stopping_point();
    if (options_.seconds_left() <= 0) stop_work();
    Trial trial = make_trial(position);
    // The campaign's limit has cut this trial off, which says nothing of the solver.
    const bool is_settled =
        trial.finding.result == RunResult::Fault || trial.finding.result == RunResult::Confirmed;
    if (!is_settled && options_.seconds_left() <= 0) stop_work();
    if (!trial.finding.symptom) trial.specimen.text = {};
    // A fault is shrunk under the lock. That holds up the other jobs, which would else pile up faults.
    const std::lock_guard lock(mutex_);
    waiting_.emplace(position, std::move(trial));
    while (auto next = waiting_.extract(result_.formulas)) count_trial(std::move(next.mapped()));
  }

  Trial make_trial(std::size_t position) const {
    Specimen specimen{has_files() ? options_.files[position].string()
                                  : formatted("formula {}", position + 1)};
    try {
      specimen = has_files() ? read_specimen(options_.files[position])
                             : specimen_of(options_.random.formula(position + 1), specimen.name);
    } catch (const InputError& error) {
      return {std::move(specimen), {RunResult::Error, error.what()}};
    }
    return try_solver(setup_, std::move(specimen), options_.seconds_left);
  }

  void count_trial(Trial trial) {
    const TriedFormula tried{trial.specimen.name, trial.finding,
                             trial.solver_seconds + trial.judging_seconds};
    ++result_.formulas;
    result_.tally.add(tried.finding.result);
    result_.examples.try_emplace(tried.finding.result, tried);
    result_.solver_seconds += trial.solver_seconds;
    if (has_files()) result_.files.push_back(tried);
    events_.on_tried(tried, result_);
    if (!trial.finding.symptom) return;
    if (Fault* known = find_cause(trial)) {
      ++known->occurrences;
    } else {
      follow_up(result_.faults.emplace_back(Fault{.first = std::move(trial)}));
    }
  }

  Fault* find_cause(const Trial& trial) {
    // A solver whose messages vary with the formula would have a new fault in every run.
    constexpr std::size_t most_of_one_kind = 10;
    const Symptom& symptom = trial.finding.symptom.value();
    std::optional<CornerCases> present;
    std::size_t of_this_kind = 0;
    for (Fault& fault : result_.faults) {
      if (fault.symptom().kind != symptom.kind) continue;
      // After a request to stop, no formula can be read any more.
      if (!present)
        present =
            is_asked_to_stop() ? all_corner_cases() : corner_cases_of(verbatim_of(trial.specimen, setup_));
      if (fault.explains(symptom, *present) || ++of_this_kind == most_of_one_kind) return &fault;
    }
    return nullptr;
  }

  /// Whatever goes wrong here, such as a full disk, the fault must still be reported.
  bool try_to_keep(const std::function<void()>& write) {
    try {
      write();
      return true;
    } catch (const Undecided& undecided) {
      events_.on_remark(
          Remark::warning("a fault is kept without our circuit and proof: {}", undecided.what()));
    } catch (const std::exception& error) {
      events_.on_remark(Remark::warning("a fault is not kept whole: {}", error.what()));
    }
    return false;
  }

  void follow_up(Fault& fault) {
    // Our evidence on the small formula takes at most about as long as judging the first did. Shrinking
    // leaves time for that, and for a fault that is found in the last moment, the limit is passed by at most
    // this much.
    constexpr double least_for_keeping = 0.2;
    const double reserve = options_.keep ? least_for_keeping + 2 * fault.first.judging_seconds : 0;
    const auto left_for_shrinking = [&] { return options_.seconds_left() - reserve; };
    const bool is_kept = options_.keep && try_to_keep([&] { keep_first(fault, *options_.keep, setup_); });
    if (options_.shrinks)
      shrink_fault(fault, setup_, left_for_shrinking, [&] { events_.on_shrinking(fault); });
    if (is_kept)
      try_to_keep(
          [&] { keep_small(fault, setup_.within(std::max(options_.seconds_left(), least_for_keeping))); });
    fault.seconds = seconds_since(start_);
    events_.on_fault(fault);
    // The process may end without destructors, which would leave the runs' folders behind.
    fault.first.run.reset();
    if (fault.shrunk) fault.shrunk->run.reset();
  }

  const TrialSetup& setup_;
  const CampaignOptions& options_;
  const CampaignEvents& events_;
  const Instant start_ = std::chrono::steady_clock::now();
  /// Guards the two members below.
  std::mutex mutex_;
  /// The trials that have ended before an earlier one, by position.
  std::map<std::size_t, Trial> waiting_;
  CampaignResult result_;
};

}  // namespace

Status CampaignResult::status() const {
  using enum RunResult;
  if (tally[Fault] > 0) return Status::Invalid;
  if (tally[Error] > 0) return Status::Error;
  const bool leaves_file = untried_files > 0 || (!files.empty() && tally[Undecided] > 0);
  const bool never_confirms = tally[Confirmed] == 0 && tally[Undecided] + tally[NoAnswer] > 0;
  return tally[Unchecked] > 0 || leaves_file || never_confirms ? Status::Unknown : Status::Verified;
}

CampaignResult run_campaign(const TrialSetup& setup, const CampaignOptions& options,
                            const CampaignEvents& events) {
  return Campaign(setup, options, events).run();
}

}  // namespace qwitness::audit
