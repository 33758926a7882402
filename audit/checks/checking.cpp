#include "audit/checks/checking.hpp"

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string>
#include <unordered_set>
#include <vector>

#include "audit/checks/options.hpp"
#include "audit/checks/pairing.hpp"
#include "audit/checks/parallel.hpp"
#include "audit/checks/tool_call.hpp"
#include "audit/checks/toolset.hpp"
#include "audit/common/digest.hpp"
#include "audit/common/entry.hpp"
#include "audit/judging/claim.hpp"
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
    hash_formulas();
    std::vector<Check*> checks;
    for (Entry& entry : entries_) {
      if (!entry.error.empty()) continue;
      entry.checks = checks_for(entry, options_.root);
      for (Check& check : entry.checks) checks.push_back(&check);
    }
    in_parallel(options_, "checking", checks.size(), [&](std::size_t i) { run_or_reuse(*checks[i]); });
    if (options_.solves) solve_unsettled();
    return {run_, reused_};
  }

 private:
  /// Where a stored outcome may be reused. An unknown one may change with the limits; no other does.
  enum class Validity : std::uint8_t { Always, UnderTheseLimits };

  void hash_formulas() {
    const auto groups = group_entries(entries_, &InputFile::path, [](const Entry&) { return true; });
    in_parallel(options_, "reading", groups.size(), [&](std::size_t i) {
      const std::string& path = groups[i].front()->formula.path;
      try {
        const std::string digest = digest_of_file(options_.root / path, path);
        for (Entry* entry : groups[i]) entry->formula.sha256 = digest;
      } catch (const InputError& error) {
        for (Entry* entry : groups[i]) entry->error = error.what();
      }
    });
  }

  /// Runs the embedded solver once on each formula that no evidence has settled, if an entry claims an answer
  /// for it or lists it without a solver.
  void solve_unsettled() {
    std::unordered_set<std::string> settled;
    for (const Entry& entry : entries_) {
      for (const Check& check : entry.checks) {
        if (check.outcome.answer) settled.insert(entry.formula.sha256);
      }
    }
    const auto groups = group_entries(entries_, &InputFile::sha256, [&](const Entry& entry) {
      return !settled.contains(entry.formula.sha256) && (entry.solver.empty() || claim_of(entry).answer);
    });
    in_parallel(options_, "solving", groups.size(), [&](std::size_t i) {
      Check check{groups[i].front()->formula};
      run_or_reuse(check);
      for (Entry* entry : groups[i]) entry->checks.push_back(check);
    });
  }

  void run_or_reuse(Check& check) {
    try {
      if (reuse(check)) return;
      const ToolCall call(check, tools_, options_);
      const ToolResult result = call.run();
      check = call.check();
      check.outcome = result.outcome;
      ++run_;
      if (!result.is_reusable) return;
    } catch (const InputError& error) {
      check.outcome = {.status = Status::Error,
                       .message = error.what(),
                       .basis = check.evidence.path.empty() ? Basis::Solver : Basis::Evidence};
      return;
    }
    // This is outside of the `try`, since a failure to store must end the audit, and is no fault of the
    // entry.
    const bool is_unknown = check.outcome.status == Status::Unknown;
    cache_.store(key(check, is_unknown ? Validity::UnderTheseLimits : Validity::Always), check);
  }

  bool reuse(Check& check) {
    if (cache_.known.empty()) return false;
    for (InputFile* file : {&check.evidence, &check.companion}) {
      if (!file->path.empty()) file->sha256 = digest_of_file(options_.root / file->path, file->path);
    }
    for (const Validity validity : {Validity::Always, Validity::UnderTheseLimits}) {
      const auto known = cache_.known.find(key(check, validity));
      if (known == cache_.known.end()) continue;
      check.outcome = known->second;
      ++reused_;
      return true;
    }
    return false;
  }

  std::string key(const Check& check, Validity validity) const {
    // The kind of the evidence is not known before it is read, so the flags of a proof count for every kind.
    std::vector<std::string> words =
        flags_for(check.evidence.path.empty() ? CheckKind::Solving : CheckKind::Proof, options_);
    words.push_back(tools_.digest());
    for (const InputFile* file : {&check.formula, &check.evidence, &check.companion})
      words.insert(words.end(), {file->path, file->sha256, std::to_string(static_cast<int>(file->role))});
    if (validity == Validity::UnderTheseLimits)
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
