#include <fmt/format.h>
#include <signal.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "formats/io/destination.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/run.hpp"
#include "tools/qbf-audit/checking.hpp"
#include "tools/qbf-audit/entry.hpp"
#include "tools/qbf-audit/folder.hpp"
#include "tools/qbf-audit/judging.hpp"
#include "tools/qbf-audit/manifest.hpp"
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

StatusLine audit_status_line(Status status, std::optional<Player> /*winner*/) {
  if (status == Status::Verified) return {"s VERIFIED", 0};
  return verdict_line(status, std::nullopt);
}

fs::path folder_of_tools() {
  fs::path folder = fs::read_symlink("/proc/self/exe").parent_path();
  for (const char* tool : {"qbf-certify", "strategy-check"}) {
    if (access((folder / tool).c_str(), X_OK) != 0)
      throw InputError("{} must be installed beside qbf-audit, in {}", tool, folder.string());
  }
  return folder;
}

class AuditTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    const OptionGroup checking{
        "Checking",
        {number_option("jobs", 'j', "N", "Run N checks at once.", 1, 4096,
                       [this](std::uint64_t n) { options_.jobs = static_cast<unsigned>(n); }),
         seconds_option("time-limit", "For each check; by default 900.",
                        [this](double seconds) { options_.seconds = seconds; }),
         number_option("memory-limit", '\0', "MB", "For each check; by default 8192.", 1, UINT32_MAX,
                       [this](std::uint64_t mb) { options_.megabytes = mb; }),
         number_option("threads", '\0', "N", "For each check; by default 1.", 1, 1024,
                       [this](std::uint64_t n) { options_.threads = static_cast<unsigned>(n); }),
         flag("solve", '\0', "Let the embedded solver settle the formulas that no evidence does.",
              options_.solves),
         flag("no-preprocess", '\0', "With --solve: solve each formula as it is.",
              options_.skips_preprocessing),
         no_search_option(options_.search),
         text_option("results", '\0', "FILE",
                     "Append the results here, and resume from it; by default NAME.audit.jsonl in the "
                     "current folder.",
                     results_path_),
         {"shard",
          '\0',
          "K/N",
          {},
          "Check only part K of N, counted from 1.",
          [this](const std::string& text) { shard_ = parse_shard_number(text); }},
         flag("merge", '\0', "Check nothing, but report on the results files of all shards.", merges_)}};
    OptionGroup reporting{"Reports", {}};
    for (Report& report : reports_)
      reporting.options.push_back(text_option(report.option, '\0', "FILE", report.help, report.path));
    run_.omit_options({"time-limit", "memory-limit", "threads", "json", "expect", "strict"});
    run_.set_status_style(audit_status_line);
    run_.main(arguments, {checking, reporting}, [this](const auto& operands) { audit_call(operands); });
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
    options_.ignores_header = run_.formula_options().ignore_header;
    const bool steers_checks =
        options_.solves || options_.ignores_header || options_.search == SearchPolicy::Forbid;
    if (merges_ && (shard_ || results_path_ || steers_checks)) {
      throw InputError(
          "--merge checks nothing, so it takes no --shard, --results, --solve, --no-search or "
          "--ignore-header");
    }
    if (options_.skips_preprocessing && !options_.solves) throw InputError("--no-preprocess needs --solve");
    const std::vector<Entry> entries = merges_ ? merge(operands) : check(operands.front());
    const Findings findings = judge(entries);
    for (const Report& report : reports_) {
      if (!report.path) continue;
      OutputFile file(*report.path);
      file.write(report.render(findings));
      file.commit();
    }
    run_.say(summary_report(findings));
    run_.summed_up(status_of(findings.tally.worst()));
  }

  /// Before hours of checking, so that a report that cannot be written is known at once.
  void claim_reports() {
    for (const Report& report : reports_) {
      if (report.path) run_.claim_output(*report.path);
    }
  }

  std::vector<Entry> merge(const std::vector<std::string>& paths) {
    std::vector<std::pair<std::string, Shard>> shards;
    for (const std::string& path : paths) {
      run_.protect_input(path);
      StoredResults stored = read_results(path);
      for (const std::string& remark : stored.remarks) run_.remark(remark);
      if (!stored.finished)
        throw InputError("{}: this shard did not finish; run it again, and it resumes", path);
      shards.emplace_back(path, std::move(*stored.finished));
    }
    claim_reports();
    return merge_shards(std::move(shards));
  }

  std::vector<Entry> check(const std::string& input) {
    Plan plan = read_plan(input);
    const std::string results_path = results_path_.value_or(default_results_path(input));
    // It is read again and cut back, which must not happen to a log behind a descriptor.
    if (destination_of(results_path).kind == Destination::Kind::Descriptor)
      throw InputError("--results needs a file, which can be read again");
    run_.claim_output(results_path);
    claim_reports();
    options_.tools = folder_of_tools();
    options_.root = plan.root;
    options_.on_progress = [this](std::string_view phase, std::size_t done, std::size_t total) {
      show_progress(phase, done, total);
    };
    // An ignored SIGCHLD, which is inherited, would hide how each check ended.
    std::signal(SIGCHLD, SIG_DFL);

    Shard shard = take_shard(std::move(plan.entries), shard_.value_or(ShardNumber()));
    ResultsFile results(results_path, [&] {
      run_.remark(fmt::format("note: waiting for another audit that uses {}", results_path));
    });
    for (const std::string& remark : results.stored().remarks) run_.remark(remark);
    const CheckCounts counts = check_entries(shard.entries, results, options_);
    results.finish(shard);
    run_.say(fmt::format("{} entries; {} checks were run and {} reused; the results are in {}",
                         shard.entries.size(), counts.run, counts.reused, results_path));
    return std::move(shard.entries);
  }

  Plan read_plan(const std::string& input) {
    Plan plan;
    if (fs::is_directory(input)) {
      plan = plan_folder(input);
    } else {
      Input manifest = run_.open(input);
      plan = plan_manifest(manifest, fs::is_regular_file(input) ? fs::absolute(input).parent_path() : ".");
    }
    for (const std::string& remark : plan.remarks) run_.remark(remark);
    if (plan.entries.empty()) throw InputError("{}: there is nothing to audit in it", input);
    for (const Entry& entry : plan.entries) {
      run_.protect_input(plan.root / entry.formula.path);
      for (const std::string& path : entry.evidence) run_.protect_input(plan.root / path);
    }
    return plan;
  }

  std::string default_results_path(const std::string& input) const {
    const std::string name =
        fs::is_directory(input) ? folder_name(input) : stem_of(input == "-" ? "stdin" : input);
    return name + (shard_ ? fmt::format(".{}-of-{}", shard_->number, shard_->count) : "") + ".audit.jsonl";
  }

  void show_progress(std::string_view phase, std::size_t done, std::size_t total) {
    constexpr std::size_t width = 30;
    if (total > 0)
      run_.show_progress(
          fmt::format("{} [{:{}}] {}/{}", phase, std::string(width * done / total, '#'), width, done, total));
  }

  Run run_{{"qbf-audit",
            "judge many answers of QBF solvers, and report on them",
            {"[OPTIONS] FOLDER|MANIFEST", "--merge RESULTS... [REPORTS]"},
            "In a folder, proofs and certificates are paired with formulas by name. A manifest is a CSV file "
            "with the columns solver, "
            "formula, answer and, if there is one, proof or certificate. Each check runs in a process of its "
            "own. An audit that was "
            "stopped resumes when it is called again, and redoes what has changed.",
            "qbf-audit results.csv -j 8 --solve --html report.html",
            "0 every entry is verified; 1 some entry is invalid; otherwise 2 if an entry has an error, or on "
            "bad usage; otherwise 3, "
            "some entry is unknown."}};
  CheckingOptions options_;
  std::optional<std::string> results_path_;
  std::optional<ShardNumber> shard_;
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
