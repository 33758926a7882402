#include "tools/qbf-audit/checking.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstring>
#include <filesystem>
#include <functional>
#include <future>
#include <mutex>
#include <string>
#include <string_view>
#include <system_error>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "core/error.hpp"
#include "core/search_policy.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "tools/qbf-audit/digest.hpp"
#include "tools/qbf-audit/entry.hpp"
#include "tools/qbf-audit/process.hpp"
#include "tools/qbf-audit/records.hpp"
#include "tools/qbf-audit/results_file.hpp"

namespace qwitness::audit {
namespace {

/// A process keeps its own time limit. It is killed only if it is this much over.
constexpr double grace_seconds = 5;

/// False if the outcome tells of this run rather than of the files, so that it must not be kept.
bool read_outcome(const ProcessResult& process, Check& check) {
  check.grade = process.timed_out ? Grade::Unknown : Grade::Error;
  if (process.timed_out || process.signal != 0) {
    check.message = process.timed_out
                        ? "the check passed its time limit and was killed"
                        : fmt::format("the check crashed or was killed, by signal {}", process.signal);
    return false;
  }
  const Json report = Json::parse(process.output, nullptr, /*allow_exceptions=*/false);
  const bool is_verified = report.is_object() && report.value("status", "") == "verified";
  if (!report.is_object() || is_verified != (process.exit_code == 0)) {
    check.message = fmt::format("the check ended with exit code {} and no fitting report", process.exit_code);
    return false;
  }
  check.grade = parse_grade(report.at("status"));
  check.answer = unless_null<bool>(report.at("answer"));
  check.message = unless_null<std::string>(report.at("message")).value_or("");
  if (is_verified && !report.at("validation").at("polynomial").get<bool>())
    check.message = "CaDiCaL had to search";
  check.system = report.value("system", "");
  check.seconds = report.at("seconds").at("total");
  check.megabytes = report.at("peak_memory_mb");
  return check.grade != Grade::Error && !check.message.starts_with("interrupted") &&
         check.message != "out of memory";
}

class Checker {
 public:
  Checker(std::vector<Entry>& entries, ResultsFile& results, const CheckingOptions& options)
      : entries_(entries), results_(results), options_(options) {}

  CheckCounts run() {
    read_formulas();
    std::vector<Check*> checks;
    for (Entry& entry : entries_) {
      if (!entry.problem.empty()) continue;
      for (const std::string& path : entry.evidence) entry.checks.push_back(planned(entry, path));
      for (Check& check : entry.checks) checks.push_back(&check);
    }
    in_parallel("checking", checks.size(), [&](std::size_t i) { carry_out(*checks[i]); });
    if (options_.solves) solve_the_rest();
    return {run_, reused_};
  }

 private:
  struct FormulaFile {
    std::string sha256;
    std::string problem;
    std::filesystem::file_time_type written;
  };

  static Check planned(const Entry& entry, const std::string& evidence) {
    Check check;
    check.formula = entry.formula;
    check.evidence.path = evidence;
    return check;
  }

  void in_parallel(std::string_view phase, std::size_t count,
                   const std::function<void(std::size_t)>& job) const {
    std::atomic<std::size_t> next = 0;
    std::size_t done = 0;
    std::mutex mutex;
    const auto work = [&] {
      try {
        for (std::size_t i = next++; i < count; i = next++) {
          job(i);
          const std::lock_guard lock(mutex);
          options_.on_progress(phase, ++done, count);
        }
      } catch (...) {
        next = count;
        throw;
      }
    };
    options_.on_progress(phase, 0, count);
    std::vector<std::future<void>> workers;
    while (workers.size() < std::min<std::size_t>(options_.jobs, count))
      workers.push_back(std::async(std::launch::async, work));
    for (std::future<void>& worker : workers) worker.get();
  }

  std::filesystem::file_time_type written(const std::string& path) const {
    std::error_code ignored;
    return path.empty() ? std::filesystem::file_time_type()
                        : std::filesystem::last_write_time(options_.root / path, ignored);
  }

  void read_formulas() {
    std::vector<std::string> paths;
    for (const Entry& entry : entries_) {
      if (entry.problem.empty() && formulas_.try_emplace(entry.formula.path).second)
        paths.push_back(entry.formula.path);
    }
    in_parallel("reading", paths.size(), [&](std::size_t i) {
      FormulaFile& file = formulas_.at(paths[i]);
      try {
        file.written = written(paths[i]);
        file.sha256 = digest_of_file(options_.root / paths[i], paths[i]);
      } catch (const InputError& error) {
        file.problem = error.what();
      }
    });
    for (Entry& entry : entries_) {
      if (!entry.problem.empty()) continue;
      entry.formula.sha256 = formulas_.at(entry.formula.path).sha256;
      entry.problem = formulas_.at(entry.formula.path).problem;
    }
  }

  void solve_the_rest() {
    std::unordered_set<std::string> settled;
    for (const Entry& entry : entries_) {
      if (std::ranges::count(entry.checks, Grade::Verified, &Check::grade) > 0)
        settled.insert(entry.formula.sha256);
    }
    std::vector<Check> runs;
    std::unordered_map<std::string, std::size_t> run_of;
    std::vector<Entry*> waiting;
    for (Entry& entry : entries_) {
      const bool gave_up = !entry.claim && !entry.solver.empty();
      if (!entry.problem.empty() || gave_up || settled.contains(entry.formula.sha256)) continue;
      if (run_of.emplace(entry.formula.sha256, runs.size()).second) runs.push_back(planned(entry, ""));
      waiting.push_back(&entry);
    }
    in_parallel("solving", runs.size(), [&](std::size_t i) { carry_out(runs[i]); });
    for (Entry* entry : waiting) entry->checks.push_back(runs[run_of.at(entry->formula.sha256)]);
  }

  void carry_out(Check& check) {
    const auto evidence_written = written(check.evidence.path);
    try {
      if (!check.evidence.path.empty())
        check.evidence.sha256 = digest_of_file(options_.root / check.evidence.path, check.evidence.path);
    } catch (const InputError& error) {
      check.grade = Grade::Error;
      check.message = error.what();
      return;
    }
    for (const bool with_limits : {false, true}) {
      const auto known = results_.stored().checks.find(key(check, with_limits));
      if (known == results_.stored().checks.end()) continue;
      check = known->second;
      ++reused_;
      return;
    }
    const Check before = check;
    bool lasts =
        read_outcome(run_process(command(check), options_.root, options_.seconds + grace_seconds), check);
    ++run_;
    if (written(check.evidence.path) != evidence_written ||
        written(check.formula.path) != formulas_.at(check.formula.path).written) {
      check = before;
      check.grade = Grade::Error;
      check.message = "a file changed while it was being checked";
      lasts = false;
    }
    if (lasts) results_.add(key(check, check.grade == Grade::Unknown), check);
  }

  /// The options that can change the outcome.
  std::vector<std::string> judging_options(const Check& check) const {
    std::vector<std::string> words;
    if (options_.skips_preprocessing && check.evidence.path.empty()) words.emplace_back("--no-preprocess");
    if (options_.search == SearchPolicy::Forbid) words.emplace_back("--no-search");
    if (options_.ignores_header) words.emplace_back("--ignore-header");
    return words;
  }

  /// Only an outcome that is unknown depends on the limits.
  std::string key(const Check& check, bool with_limits) const {
    return digest_of_words(
        {QWITNESS_VERSION, check.formula.path, check.formula.sha256, check.evidence.path,
         check.evidence.sha256, fmt::format("{}", fmt::join(judging_options(check), " ")),
         with_limits ? fmt::format("{} {} {}", options_.seconds, options_.megabytes, options_.threads) : ""});
  }

  std::vector<std::string> command(const Check& check) const {
    std::vector<std::string> words{
        options_.tools / (is_certificate(check.evidence.path) ? "strategy-check" : "qbf-certify"),
        "--quiet",
        "--json=-",
        fmt::format("--time-limit={}", options_.seconds),
        fmt::format("--memory-limit={}", options_.megabytes),
        fmt::format("--threads={}", options_.threads)};
    for (const std::string& option : judging_options(check)) words.push_back(option);
    for (const std::string& path : {check.formula.path, check.evidence.path}) {
      if (!path.empty()) words.push_back(path.starts_with('-') ? "./" + path : path);
    }
    return words;
  }

  /// By the first bytes only: to look further would cost the audit what a bad file should cost its entry.
  bool is_certificate(const std::string& path) const {
    if (path.empty()) return false;
    try {
      Input head = Input::from_memory(
          std::string(Input::open(std::filesystem::absolute(options_.root / path)).peek(1 << 14)), path);
      return detect_kind(head) == FileKind::Aiger;
    } catch (const InputError&) {
      return false;
    }
  }

  std::vector<Entry>& entries_;
  ResultsFile& results_;
  const CheckingOptions& options_;
  std::unordered_map<std::string, FormulaFile> formulas_;
  std::atomic<std::size_t> run_ = 0;
  std::atomic<std::size_t> reused_ = 0;
};

}  // namespace

CheckCounts check_entries(std::vector<Entry>& entries, ResultsFile& results, const CheckingOptions& options) {
  return Checker(entries, results, options).run();
}

}  // namespace qwitness::audit
