#include "audit/checks/checking.hpp"

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "audit/checks/bundles.hpp"
#include "audit/checks/call.hpp"
#include "audit/checks/options.hpp"
#include "audit/checks/parallel.hpp"
#include "audit/checks/toolset.hpp"
#include "audit/common/digest.hpp"
#include "audit/common/entry.hpp"
#include "audit/judging/statement.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"

namespace qwitness::audit {
namespace {

class Checker {
 public:
  Checker(std::vector<Entry>& entries, const Toolset& tools, const CheckingOptions& options,
          const OutcomeCache& cache)
      : entries_(entries), tools_(tools), options_(options), cache_(cache) {}

  CheckCounts run() {
    read_formulas();
    std::vector<Check*> checks;
    for (Entry& entry : entries_) {
      if (!entry.problem.empty()) continue;
      entry.checks = bundle_evidence(entry, options_.root);
      for (Check& check : entry.checks) checks.push_back(&check);
    }
    in_parallel(options_, "checking", checks.size(), [&](std::size_t i) { carry_out(*checks[i]); });
    if (options_.solves) solve_the_rest();
    return {run_, reused_};
  }

 private:
  struct FormulaFile {
    std::string sha256;
    std::string problem;
  };

  /// Only an outcome that is unknown depends on the limits.
  enum class Holds : std::uint8_t { Always, UnderTheseLimits };

  void read_formulas() {
    std::unordered_map<std::string, FormulaFile> formulas;
    std::vector<std::string> paths;
    for (const Entry& entry : entries_) {
      if (entry.problem.empty() && formulas.try_emplace(entry.formula.path).second)
        paths.push_back(entry.formula.path);
    }
    in_parallel(options_, "reading", paths.size(), [&](std::size_t i) {
      FormulaFile& file = formulas.at(paths[i]);
      try {
        file.sha256 = digest_of_file(options_.root / paths[i], paths[i]);
      } catch (const InputError& error) {
        file.problem = error.what();
      }
    });
    for (Entry& entry : entries_) {
      if (!entry.problem.empty()) continue;
      entry.formula.sha256 = formulas.at(entry.formula.path).sha256;
      entry.problem = formulas.at(entry.formula.path).problem;
    }
  }

  void solve_the_rest() {
    std::unordered_set<std::string> settled;
    for (const Entry& entry : entries_) {
      for (const Check& check : entry.checks) {
        if (check.outcome.answer) settled.insert(entry.formula.sha256);
      }
    }
    std::vector<Check> runs;
    std::unordered_map<std::string, std::size_t> run_of;
    std::vector<Entry*> waiting;
    for (Entry& entry : entries_) {
      const bool wants_answer = entry.solver.empty() || statement_of(entry).claim;
      if (!entry.problem.empty() || !wants_answer || settled.contains(entry.formula.sha256)) continue;
      if (run_of.emplace(entry.formula.sha256, runs.size()).second) runs.push_back({entry.formula});
      waiting.push_back(&entry);
    }
    in_parallel(options_, "solving", runs.size(), [&](std::size_t i) { carry_out(runs[i]); });
    for (Entry* entry : waiting) entry->checks.push_back(runs[run_of.at(entry->formula.sha256)]);
  }

  void carry_out(Check& check) {
    try {
      if (reuse(check)) return;
      const Call call(check, tools_, options_);
      const CallResult result = call.judge();
      check = call.check();
      check.outcome = result.outcome;
      ++run_;
      if (!result.lasts) return;
    } catch (const InputError& error) {
      check.outcome = {.grade = Grade::Error,
                       .message = error.what(),
                       .basis = check.evidence.path.empty() ? Basis::Solver : Basis::Evidence};
      return;
    }
    cache_.store(key(check, check.outcome.grade == Grade::Unknown ? Holds::UnderTheseLimits : Holds::Always),
                 check);
  }

  bool reuse(Check& check) {
    if (cache_.known.empty()) return false;
    for (InputFile* file : {&check.evidence, &check.companion}) {
      if (!file->path.empty()) file->sha256 = digest_of_file(options_.root / file->path, file->path);
    }
    for (const Holds holds : {Holds::Always, Holds::UnderTheseLimits}) {
      const auto known = cache_.known.find(key(check, holds));
      if (known == cache_.known.end()) continue;
      check.outcome = known->second;
      ++reused_;
      return true;
    }
    return false;
  }

  std::string key(const Check& check, Holds holds) const {
    // The kind of the evidence is not known before it is read, so the flags of a proof count for every kind.
    std::vector<std::string> words =
        flags_for(check.evidence.path.empty() ? CheckKind::Solving : CheckKind::Proof, options_);
    words.push_back(tools_.build());
    for (const InputFile* file : {&check.formula, &check.evidence, &check.companion})
      words.insert(words.end(), {file->path, file->sha256, std::to_string(static_cast<int>(file->role))});
    if (holds == Holds::UnderTheseLimits)
      words.push_back(formatted("{} {} {}", options_.seconds, options_.megabytes, options_.threads));
    return digest_of_words(words);
  }

  std::vector<Entry>& entries_;
  const Toolset& tools_;
  const CheckingOptions& options_;
  const OutcomeCache& cache_;
  std::atomic<std::size_t> run_ = 0;
  std::atomic<std::size_t> reused_ = 0;
};

}  // namespace

CheckCounts check_entries(std::vector<Entry>& entries, const Toolset& tools, const CheckingOptions& options,
                          const OutcomeCache& cache) {
  return Checker(entries, tools, options, cache).run();
}

}  // namespace qwitness::audit
