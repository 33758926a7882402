
#include <array>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/remark.hpp"
#include "formats/io/destination.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"
#include "tools/qbf-audit/arguments.hpp"
#include "tools/qbf-audit/checks/checking.hpp"
#include "tools/qbf-audit/checks/keeping.hpp"
#include "tools/qbf-audit/checks/options.hpp"
#include "tools/qbf-audit/checks/toolset.hpp"
#include "tools/qbf-audit/entry.hpp"
#include "tools/qbf-audit/file_names.hpp"
#include "tools/qbf-audit/judging.hpp"
#include "tools/qbf-audit/plan/folder.hpp"
#include "tools/qbf-audit/plan/manifest.hpp"
#include "tools/qbf-audit/reports/reports.hpp"
#include "tools/qbf-audit/results_file.hpp"
#include "tools/qbf-audit/shards.hpp"

namespace qwitness::audit {
namespace {

Status status_of(Grade grade) {
  switch (grade) {
    case Grade::Verified: return Status::Verified;
    case Grade::Unknown: return Status::Unknown;
    case Grade::Invalid: return Status::Invalid;
    case Grade::Error: break;
  }
  return Status::Error;
}

namespace fs = std::filesystem;

class AuditTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    OptionGroup reporting{"Reports", {}};
    for (Report& report : reports_)
      reporting.options.push_back(text_option(report.option, '\0', "FILE", report.help, report.path));
    run_.omit_options({"time-limit", "memory-limit", "threads", "json", "expect"});
    std::vector<OptionGroup> groups = arguments_.option_groups();
    groups.push_back(std::move(reporting));
    run_.main(arguments, std::move(groups), [this](const auto& operands) { audit_call(operands); });
  }

 private:
  struct Report {
    const char* option;
    const char* help;
    std::string (*render)(const Findings&);
    std::optional<std::string> path = {};
  };

  void audit_call(const std::vector<std::string>& operands) {
    if (arguments_.merges ? operands.empty() : operands.size() != 1)
      throw InputError("expected one folder or manifest, or --merge and results files; see --help");
    arguments_.finish(run_.formula_options());
    const Shard audit = arguments_.merges ? merge(operands) : check(operands.front());
    const Findings findings = judge(audit);
    show_remarks(std::span(findings.warnings).subspan(arguments_.merges ? 0 : audit.warnings.size()));
    for (const Report& report : reports_) {
      if (!report.path) continue;
      OutputFile file(*report.path);
      file.write(report.render(findings));
      file.commit();
    }
    run_.say(summary_report(findings));
    run_.summed_up(status_of(findings.status));
  }

  /// Before hours of checking, so that a report that cannot be written is known at once.
  void claim_reports() {
    for (const Report& report : reports_) {
      if (report.path) run_.claim_output(*report.path);
    }
  }

  Shard merge(const std::vector<std::string>& paths) {
    std::vector<std::pair<std::string, Shard>> shards;
    for (const std::string& path : paths) {
      run_.protect_input(path);
      StoredResults stored = read_results(path);
      for (const Remark& remark : stored.remarks) run_.remark(remark);
      if (!stored.finished)
        throw InputError("{}: this shard did not finish; run it again, and it resumes", path);
      if (arguments_.run_id && stored.finished->run_id != *arguments_.run_id)
        throw InputError("{}: this shard is from another run; run it again, and it resumes", path);
      shards.emplace_back(path, std::move(*stored.finished));
    }
    claim_reports();
    Shard whole = merge_shards(std::move(shards));
    if (arguments_.scoring.is_verified && !whole.scoring.is_verified)
      throw InputError("the shards were not checked with --validator verified");
    whole.scoring.needs_own_evidence |= arguments_.scoring.needs_own_evidence;
    if (arguments_.scoring.solver_limit) whole.scoring.solver_limit = arguments_.scoring.solver_limit;
    return whole;
  }

  Shard check(const std::string& input) {
    const Toolset tools(arguments_.checking);
    Plan plan = read_plan(input);
    const std::string results_path = arguments_.results_path.value_or(default_results_path(input));
    // It is read again and cut back, which must not happen to a log behind a descriptor.
    if (destination_of(results_path).kind == Destination::Kind::Descriptor)
      throw InputError("--results needs a file, which can be read again");
    run_.claim_output(results_path);
    claim_reports();
    std::optional<Keeper> keeper;
    if (arguments_.kept_folder) {
      prepare_kept_folder(*arguments_.kept_folder, input);
      keeper.emplace(*arguments_.kept_folder, plan);
    }
    CheckingOptions& options = arguments_.checking;
    options.root = plan.root;
    options.on_progress = [this](std::string_view phase, std::size_t done, std::size_t total) {
      show_progress(phase, done, total);
    };

    Shard shard = shard_of(std::move(plan));
    ResultsFile results(results_path, [&] {
      run_.remark(Remark::note("waiting for another audit that uses {}", results_path));
    });
    for (const Remark& remark : results.stored().remarks) run_.remark(remark);
    const CheckCounts counts = check_entries(shard.entries, results, tools, options);
    if (keeper) keeper->keep(shard.entries, tools, options);
    results.finish(shard);
    run_.say(formatted("{} entries; {} checks were run and {} reused; the results are in {}",
                       shard.entries.size(), counts.run, counts.reused, results_path));
    return shard;
  }

  Shard shard_of(Plan plan) const {
    Shard shard = take_shard(std::move(plan.entries), arguments_.shard.value_or(ShardNumber()),
                             arguments_.shared_rules());
    std::erase_if(plan.remarks, [](const Remark& remark) { return !remark.is_warning; });
    shard.warnings = std::move(plan.remarks);
    shard.scoring = arguments_.scoring;
    shard.run_id = arguments_.run_id.value_or("");
    return shard;
  }

  Plan read_plan(const std::string& input) {
    Plan plan;
    if (fs::is_directory(input)) {
      plan = plan_folder(input, {arguments_.formulas_folder, arguments_.kept_folder.value_or("")});
    } else {
      Input manifest = run_.open(input);
      plan = plan_manifest(manifest, fs::is_regular_file(input) ? fs::absolute(input).parent_path() : ".",
                           arguments_.formulas_folder);
    }
    show_remarks(plan.remarks);
    if (plan.entries.empty()) throw InputError("{}: there is nothing to audit in it", input);
    for (const Entry& entry : plan.entries) {
      run_.protect_input(plan.root / entry.formula.path);
      for (const InputFile& file : entry.evidence) run_.protect_input(plan.root / file.path);
    }
    return plan;
  }

  void show_remarks(std::span<const Remark> remarks) {
    constexpr std::size_t most_shown = 200;
    for (std::size_t i = 0; i < remarks.size() && i < most_shown; ++i) run_.remark(remarks[i]);
    if (remarks.size() > most_shown)
      run_.remark(Remark::warning("{} more; --html and --json list all", remarks.size() - most_shown));
  }

  std::string default_results_path(const std::string& input) const {
    const std::string name =
        fs::is_directory(input) ? folder_name(input) : stem_of(input == "-" ? "stdin" : input);
    const std::optional<ShardNumber>& shard = arguments_.shard;
    return name + (shard ? formatted(".{}-of-{}", shard->number, shard->count) : "") + ".audit.jsonl";
  }

  void show_progress(std::string_view phase, std::size_t done, std::size_t total) {
    constexpr std::size_t width = 30;
    if (total > 0)
      run_.show_progress(
          formatted("{} [{:{}}] {}/{}", phase, std::string(width * done / total, '#'), width, done, total));
  }

  Run run_{
      {"qbf-audit",
       "judge many answers of QBF solvers, and report on them",
       {"[OPTIONS] FOLDER|MANIFEST", "--merge RESULTS... [REPORTS]"},
       "In a folder, proofs, certificates and solvers' logs are paired with formulas by name. A manifest is "
       "a CSV file with the columns solver, formula, answer and evidence. Each check runs in a process of "
       "its own. An audit that was stopped resumes when it is called again, and redoes what has changed.",
       "qbf-audit results.csv -j 8 --solve --html report.html",
       "0 every entry is verified; 1 some entry is invalid; otherwise 2 if an entry has an error, or on "
       "bad usage; otherwise 3, "
       "some entry is unknown."}};
  Arguments arguments_;
  std::array<Report, 4> reports_{{{"json", "Write the report as JSON.", json_report},
                                  {"junit", "Write it as JUnit XML.", junit_report},
                                  {"csv", "Write it as CSV.", csv_report},
                                  {"html", "Write it as one HTML page.", html_report}}};
};

}  // namespace
}  // namespace qwitness::audit

int main(int argc, char** argv) {
  qwitness::audit::AuditTool().main(qwitness::arguments_of(argc, argv));
}
