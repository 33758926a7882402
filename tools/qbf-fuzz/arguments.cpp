#include "tools/qbf-fuzz/arguments.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "audit/fuzzing/campaign.hpp"
#include "audit/fuzzing/formulas/formula_files.hpp"
#include "audit/fuzzing/solver_command.hpp"
#include "audit/fuzzing/solver_run.hpp"
#include "audit/fuzzing/trial.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/remark.hpp"
#include "tools/common/advice.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"
#include "tools/common/watchdog.hpp"

namespace qwitness::audit {
namespace {

/// Without any limit, a call still ends, and after some seconds for most solvers.
constexpr std::uint64_t default_count = 1000;
/// The random formulas take milliseconds, so a run that takes longer than this mostly hangs. Waiting for it
/// costs as much as a thousand formulas already.
constexpr double seconds_for_random_formula = 2;
/// A short limit for the solver must not leave its answers unjudged.
constexpr double least_seconds_for_check = 10;

}  // namespace

std::vector<OptionGroup> FuzzArguments::option_groups() {
  return {formula_group(), solver_group(), fault_group()};
}

OptionGroup FuzzArguments::formula_group() {
  OptionGroup group{"Formulas", random_.options()};
  group.options.insert(
      group.options.end(),
      {text_option("formulas", '\0', "DIR", "Take the formulas below this folder, or this one file, instead.",
                   formulas_),
       number_option("count", '\0', "N",
                     "Stop after N formulas. Without --time-limit, by default 1000 random ones.", 1,
                     INT64_MAX, [this](std::uint64_t n) { count_ = n; }),
       seconds_option("time-limit", "Stop after this much wall-clock time, shrinking included.",
                      [this](double seconds) { seconds_ = seconds; })});
  return group;
}

OptionGroup FuzzArguments::solver_group() {
  return {
      "Running and judging",
      {number_option("jobs", 'j', "N", "Try N formulas at once.", 1, 1024,
                     [this](std::uint64_t n) { jobs_ = static_cast<unsigned>(n); }),
       seconds_option("solver-limit", "For one run of the solver; by default 2, and 60 on your formulas.",
                      [this](double seconds) { solver_seconds_ = seconds; }),
       seconds_option("check-limit", "For judging one run; by default the solver's limit, and at least 10.",
                      [this](double seconds) { check_seconds_ = seconds; }),
       number_option("memory-limit", '\0', "MB", "Resident, for one run and for judging it; by default 4096.",
                     1, UINT32_MAX, [this](std::uint64_t mb) { run_limits_.megabytes = mb; }),
       number_option("output-limit", '\0', "MB", "For each file that a run writes; by default 256.", 1,
                     UINT32_MAX, [this](std::uint64_t mb) { run_limits_.output_megabytes = mb; }),
       flag("strict-move", '\0',
            "A partial move is a fault unless it wins whatever the omitted variables are.",
            rejects_weak_move_)}};
}

OptionGroup FuzzArguments::fault_group() {
  return {
      "Faults",
      {text_option("keep", '\0', "DIR",
                   "Keep each distinct fault here: its formulas, the solver's output, the command that "
                   "repeats it, and our evidence.",
                   keep_),
       text_option("shrink", '\0', "FILE", "Only shrink the fault that this formula shows.", file_to_shrink_),
       text_option("output", 'o', "OUT",
                   "With --shrink: write the small formula there. Without this and --keep, it goes to "
                   "standard output.",
                   small_path_),
       flag("no-shrink", '\0', "Leave each formula as it is.", skips_shrinking_),
       text_option("junit", '\0', "FILE", "Write the report as JUnit XML too.", junit_path_)}};
}

void FuzzArguments::require_consistency() const {
  if (file_to_shrink_ && (formulas_ || skips_shrinking_))
    throw InputError("--shrink excludes --formulas and --no-shrink");
  if (small_path_ && !file_to_shrink_)
    throw InputError("-o needs --shrink; --keep takes the faults of many formulas");
  if (std::error_code ignored; file_to_shrink_ && std::filesystem::is_directory(*file_to_shrink_, ignored))
    throw InputError("{}: --shrink takes one formula, and --formulas a folder", *file_to_shrink_);
}

CampaignOptions FuzzArguments::campaign(Run& run) const {
  require_consistency();
  CampaignOptions options{.jobs = jobs_, .shrinks = !skips_shrinking_, .keep = keep_};
  if (const std::optional<std::string>& own = file_to_shrink_ ? file_to_shrink_ : formulas_) {
    if (const std::optional<std::string> option = random_.first_given())
      run.remark(Remark::warning("--{} has no effect, since the formulas are given", *option));
    options.files = *own == "-" ? std::vector<std::filesystem::path>{"-"}
                                : list_formula_files(*own, [&](const Remark& remark) { run.remark(remark); });
    for (const std::filesystem::path& file : options.files)
      run.protect_input(file == "-" ? "/dev/stdin" : file);
  } else {
    options.random = random_.formulas(run);
    if (!seconds_) options.count = default_count;
  }
  if (count_) options.count = *count_;
  if (seconds_) options.seconds_left = [limit = *seconds_] { return limit - seconds_since_start(); };
  return options;
}

TrialSetup FuzzArguments::setup(const Run& run, std::vector<std::string> command) const {
  if (command.empty()) throw InputError("expected the solver's command after `--`; see --help");
  RunLimits limits = run_limits_;
  limits.seconds =
      solver_seconds_.value_or(formulas_ || file_to_shrink_ ? limits.seconds : seconds_for_random_formula);
  const double check_seconds = check_seconds_.value_or(std::max(limits.seconds, least_seconds_for_check));
  return {SolverCommand(std::move(command)),
          limits,
          {.limits = {check_seconds, limits.megabytes},
           .rejects_weak_move = rejects_weak_move_,
           .describe = advised},
          {.strict = random_.is_strict(), .ignore_header = run.formula_options().ignore_header},
          judging_flags(run)};
}

std::string FuzzArguments::judging_flags(const Run& run) const {
  std::string flags;
  const RunLimits usual;
  if (rejects_weak_move_) flags += " --strict-move";
  if (run.formula_options().ignore_header) flags += " --ignore-header";
  if (solver_seconds_) flags += formatted(" --solver-limit {}", *solver_seconds_);
  if (check_seconds_) flags += formatted(" --check-limit {}", *check_seconds_);
  if (run_limits_.megabytes != usual.megabytes)
    flags += formatted(" --memory-limit {}", run_limits_.megabytes);
  if (run_limits_.output_megabytes != usual.output_megabytes)
    flags += formatted(" --output-limit {}", run_limits_.output_megabytes);
  return flags;
}

}  // namespace qwitness::audit
