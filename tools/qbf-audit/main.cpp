#include <array>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "audit/checks/toolset.hpp"
#include "audit/common/entry.hpp"
#include "audit/competition/audit.hpp"
#include "audit/competition/shards.hpp"
#include "audit/judging/judging.hpp"
#include "audit/plan/plan.hpp"
#include "audit/reports/reports.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/remark.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "process/process.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"
#include "tools/common/verified_checker.hpp"
#include "tools/qbf-audit/arguments.hpp"

namespace qwitness::audit {
namespace {

qwitness::Status exit_status(Status status) {
  switch (status) {
    case Status::Verified: return qwitness::Status::Verified;
    case Status::Unknown: return qwitness::Status::Unknown;
    case Status::Invalid: return qwitness::Status::Invalid;
    case Status::Error: break;
  }
  return qwitness::Status::Error;
}

namespace fs = std::filesystem;

class AuditTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    OptionGroup reporting{"Reports", {}};
    for (Report& report : reports_)
      reporting.options.push_back(text_option(report.option, '\0', "FILE", report.help, report.path));
    run_.omit_options({"time-limit", "memory-limit", "threads", "json", "expect"});
    std::vector<OptionGroup> groups = audit_options(options_, merges_);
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
    if (merges_ ? operands.empty() : operands.size() != 1)
      throw InputError("expected one folder or manifest, or --merge and results files; see --help");
    options_.checking.formula = run_.formula_options();
    require_consistent(options_, merges_);
    options_.on_remark = [this](const Remark& remark) { run_.remark(remark); };
    options_.checking.on_progress = [this](auto... progress) { show_progress(progress...); };
    const Shard audit = merges_ ? merge(operands) : check(operands.front());
    const Findings findings = judge_audit(audit);
    // The warnings of the plan come first, and `read_plan` has shown them already.
    show_remarks(std::span(findings.warnings).subspan(merges_ ? 0 : audit.warnings.size()));
    for (const Report& report : reports_) {
      if (!report.path) continue;
      OutputFile file(*report.path);
      file.write(report.render(findings));
      file.commit();
    }
    run_.say(summary_report(findings));
    run_.summed_up(exit_status(findings.status));
  }

  /// Is called before the checks, so that a report that cannot be written is known before hours of work.
  void claim_reports() {
    for (const Report& report : reports_) {
      if (report.path) run_.claim_output(*report.path);
    }
  }

  Shard merge(const std::vector<std::string>& paths) {
    for (const std::string& path : paths) run_.protect_input(path);
    claim_reports();
    return merge_results(paths, options_);
  }

  Shard check(const std::string& input) {
    const bool needs_checker = options_.checking.uses_verified_checker;
    const Toolset tools(own_folder(), needs_checker ? std::optional(find_verified_checker()) : std::nullopt);
    Plan plan = read_plan(input);
    const std::string results = results_path(input, options_);
    run_.claim_output(results);
    claim_reports();
    auto [shard, counts] = check_shard(input, std::move(plan), tools, options_);
    run_.say(formatted("{} entries; {} checks were run and {} reused; the results are in {}",
                       shard.entries.size(), counts.run, counts.reused, results));
    return std::move(shard);
  }

  Plan read_plan(const std::string& input) {
    Plan plan;
    if (fs::is_directory(input)) {
      plan = plan_folder(input, options_.formulas_folder, options_.kept_folder.value_or(""));
    } else {
      Input manifest = run_.open(input);
      plan = plan_manifest(manifest, fs::is_regular_file(input) ? fs::absolute(input).parent_path() : ".",
                           options_.formulas_folder);
    }
    show_remarks(plan.remarks);
    if (plan.entries.empty()) throw InputError("{}: there is nothing to audit in it", input);
    for (const std::string& path : plan.files()) run_.protect_input(plan.root / path);
    return plan;
  }

  void show_remarks(std::span<const Remark> remarks) {
    // A large folder can earn thousands of warnings, which would drown the summary.
    constexpr std::size_t most_shown = 200;
    for (std::size_t i = 0; i < remarks.size() && i < most_shown; ++i) run_.remark(remarks[i]);
    if (remarks.size() > most_shown)
      run_.remark(Remark::warning("{} more; --html and --json list all", remarks.size() - most_shown));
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
       "bad usage; otherwise 3, some entry is unknown."}};
  AuditOptions options_;
  bool merges_ = false;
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
