#include "audit/checks/checking.hpp"

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string>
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
  /// Only an outcome that is unknown depends on the limits.
  enum class Holds : std::uint8_t { Always, UnderTheseLimits };

  void read_formulas() {
    const auto groups = group_entries(entries_, &InputFile::path, [](const Entry&) { return true; });
    in_parallel(options_, "reading", groups.size(), [&](std::size_t i) {
      const std::string path = groups[i].front()->formula.path;
      try {
        const std::string digest = digest_of_file(options_.root / path, path);
        for (Entry* entry : groups[i]) entry->formula.sha256 = digest;
      } catch (const InputError& error) {
        for (Entry* entry : groups[i]) entry->problem = error.what();
      }
    });
  }

  void solve_the_rest() {
    std::unordered_set<std::string> settled;
    for (const Entry& entry : entries_) {
      for (const Check& check : entry.checks) {
        if (check.outcome.answer) settled.insert(entry.formula.sha256);
      }
    }
    const auto groups = group_entries(entries_, &InputFile::sha256, [&](const Entry& entry) {
      return !settled.contains(entry.formula.sha256) && (entry.solver.empty() || statement_of(entry).claim);
    });
    in_parallel(options_, "solving", groups.size(), [&](std::size_t i) {
      Check check{groups[i].front()->formula};
      carry_out(check);
      for (Entry* entry : groups[i]) entry->checks.push_back(check);
    });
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
