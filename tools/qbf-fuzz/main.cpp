#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/fuzzing/campaign.hpp"
#include "audit/fuzzing/fault.hpp"
#include "audit/fuzzing/finding.hpp"
#include "audit/fuzzing/reports.hpp"
#include "audit/fuzzing/trial.hpp"
#include "core/formatted.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "core/stopping.hpp"
#include "formats/io/output_file.hpp"
#include "tools/common/run.hpp"
#include "tools/qbf-fuzz/arguments.hpp"

namespace qwitness::audit {
namespace {

/// Finding no fault verifies no solver, so the status line does not say VERIFIED.
StatusLine fuzzing_line(qwitness::Status status, std::optional<Player> winner) {
  return status == qwitness::Status::Done ? StatusLine{"s NO FAULT FOUND", 0} : verdict_line(status, winner);
}

qwitness::Status exit_status(Status status) {
  switch (status) {
    case Status::Verified: return qwitness::Status::Done;
    case Status::Unknown: return qwitness::Status::Unknown;
    case Status::Invalid: return qwitness::Status::Invalid;
    case Status::Error: break;
  }
  return qwitness::Status::Error;
}

void write_report(const std::string& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

class FuzzTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    run_.omit_options({"time-limit", "memory-limit", "threads", "expect", "strict"});
    run_.set_status_style(fuzzing_line);
    // After a signal, the solvers must be killed and a fault be kept, on a busy machine too.
    run_.set_grace(std::chrono::seconds(5));
    run_.main(arguments, arguments_.option_groups(), [this](const auto& command) { fuzz_call(command); });
  }

 private:
  void fuzz_call(const std::vector<std::string>& command) {
    const TrialSetup setup = arguments_.setup(run_, command);
    const CampaignOptions options = arguments_.campaign(run_);
    const std::optional<std::string> small_path = claim_outputs(options);
    CampaignResult result;
    bool is_interrupted = false;
    run_.run_stoppable([&] {
      result = run_campaign(setup, options, events(!options.files.empty()));
      is_interrupted = is_asked_to_stop();
    });
    if (small_path && !result.faults.empty())
      write_report(*small_path, result.faults[0].small().specimen.text);
    if (arguments_.junit_path())
      write_report(*arguments_.junit_path(), campaign_junit(result, command.front()));
    record_campaign(result, run_);
    if (options.files.empty()) run_.record("seed", options.random.seed);
    for (const Remark& remark : remarks_on(result)) run_.remark(remark);
    if (arguments_.shrinks_one_file() && result.tally[RunResult::Confirmed] > 0)
      run_.remark(Remark::warning("the solver has no fault on this formula, so there is nothing to shrink"));
    run_.say(summarise_campaign(result));
    // A fault stays a fault, however the call ends.
    if (is_interrupted && result.faults.empty()) stop_work();
    run_.summed_up(exit_status(result.status()));
  }

  /// A file that cannot be written must be known before hours of work. Gives the place for the small formula.
  std::optional<std::string> claim_outputs(const CampaignOptions& options) {
    if (arguments_.junit_path()) run_.claim_output(*arguments_.junit_path());
    std::optional<std::string> small_path = arguments_.small_path();
    if (arguments_.shrinks_one_file() && !small_path && !options.keep && !run_.writes_standard_output())
      small_path = "-";
    if (small_path) run_.claim_output(*small_path);
    return small_path;
  }

  CampaignEvents events(bool has_files) {
    return {.on_tried =
                [this, has_files](const TriedFormula& tried, const CampaignResult& result) {
                  const Finding& finding = tried.finding;
                  if (run_.is_verbose() || (has_files && finding.result != RunResult::Confirmed)) {
                    run_.say(formatted("{}: {}{}{}", tried.name, name_of(finding.result),
                                       finding.message.empty() ? "" : ": ", finding.message));
                  }
                  if (is_progress_due()) run_.show_progress(summarise_campaign(result));
                },
            .on_shrinking =
                [this](const Fault& fault) {
                  if (is_progress_due()) {
                    run_.show_progress(formatted("shrinking {}: {} bytes after {} runs",
                                                 fault.first.specimen.name,
                                                 fault.small().specimen.text.size(), fault.tests));
                  }
                },
            .on_fault = [this](const Fault& fault) { run_.say(show_fault(fault)); },
            .on_remark = [this](const Remark& remark) { run_.remark(remark); }};
  }

  /// A terminal cannot show a line for each of hundreds of runs a second.
  bool is_progress_due() {
    constexpr double interval = 0.1;
    if (run_.seconds_so_far() < next_progress_) return false;
    next_progress_ = run_.seconds_so_far() + interval;
    return true;
  }

  Run run_{
      {"qbf-fuzz",
       "find, shrink and keep the formulas on which a QBF solver is wrong",
       {"[OPTIONS] -- COMMAND...", "[OPTIONS] --formulas DIR -- COMMAND...",
        "[OPTIONS] --shrink FILE [-o OUT] -- COMMAND..."},
       "Runs the command on many formulas, and judges its answer, first move, proof or circuit against "
       "validated evidence. In the command, {formula} stands for the formula, and otherwise that comes last. "
       "{proof} and {certificate} stand for files that the solver writes; its standard output may be a "
       "log, a proof or a circuit. With {output} the command is a preprocessor, whose result must have the "
       "same truth value. A fault is a wrong answer, a losing move, rejected evidence, or a crash.",
       "qbf-fuzz --time-limit 60 --keep faults -- depqbf --qdo",
       "0 no fault was found, though the solver may have hit its limits; 1 a fault was found; otherwise 2 "
       "on bad usage, or a file that cannot be read or written; otherwise 3 if evidence or one of your "
       "formulas could not be judged, or the solver never answers."}};
  FuzzArguments arguments_;
  double next_progress_ = 0;
};

}  // namespace
}  // namespace qwitness::audit

int main(int argc, char** argv) {
  qwitness::audit::FuzzTool().main(qwitness::arguments_of(argc, argv));
}
