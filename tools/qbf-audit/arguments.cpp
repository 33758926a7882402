#include "tools/qbf-audit/arguments.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "audit/checks/options.hpp"
#include "audit/competition/audit.hpp"
#include "audit/competition/shards.hpp"
#include "core/error.hpp"
#include "core/search_policy.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/rule_words.hpp"
#include "tools/common/verified_checker.hpp"

namespace qwitness::audit {
namespace {

OptionGroup checking_group(AuditOptions& options) {
  CheckingOptions& checking = options.checking;
  return {"Checking",
          {number_option("jobs", 'j', "N", "Run N checks at once.", 1, 4096,
                         [&](std::uint64_t n) { checking.jobs = static_cast<unsigned>(n); }),
           seconds_option("time-limit", "For each check; by default 900.",
                          [&](double seconds) { checking.seconds = seconds; }),
           number_option("memory-limit", '\0', "MB", "For each check; by default 8192.", 1, UINT32_MAX,
                         [&](std::uint64_t mb) { checking.megabytes = mb; }),
           number_option("threads", '\0', "N", "For each check; by default 1.", 1, 1024,
                         [&](std::uint64_t n) { checking.threads = static_cast<unsigned>(n); }),
           flag("solve", '\0', "Let the embedded solver settle the formulas that no evidence does.",
                checking.solves),
           flag("no-preprocess", '\0', "With --solve: solve each formula as it is.",
                checking.skips_preprocessing),
           text_option("keep", '\0', "DIR",
                       "Save a circuit and its LRAT proof here for each formula that is settled.",
                       options.kept_folder)}};
}

OptionGroup rules_group(AuditOptions& options) {
  CheckingOptions& checking = options.checking;
  return {
      "The organiser's rules",
      {text_option("formulas", '\0', "DIR", "Take formulas from this folder alone, by their names.",
                   options.formulas_folder),
       word_option("system", "The rules that proofs may use. Circuits and moves are not affected.",
                   system_words(), [&](std::size_t i) { checking.system = system_words().at(i); }),
       word_option("scheme", "The strongest dependency scheme that proofs may use.", scheme_words(),
                   [&](std::size_t i) { checking.scheme = scheme_words().at(i); }),
       no_search_option(checking.search), verified_option(checking.uses_verified_checker),
       flag("own-evidence", '\0',
            "Count an entry only if its own evidence certifies it, with no help from the embedded solver.",
            options.needs_own_evidence),
       seconds_option("solver-limit",
                      "The time that the solvers had. Later answers are not ranked, and PAR-2 is given.",
                      [&](double seconds) { options.solver_limit = seconds; })}};
}

OptionGroup parts_group(AuditOptions& options, bool& merges) {
  return {
      "Resuming and sharding",
      {text_option(
           "results", '\0', "FILE",
           "Append the results here, and resume from it; by default NAME.audit.jsonl in the current folder.",
           options.results_path),
       {"shard",
        '\0',
        "K/N",
        {},
        "Check only part K of N, counted from 1.",
        [&](const std::string& text) { options.shard = parse_shard_number(text); }},
       flag("merge", '\0', "Check nothing, but report on the results files of all shards.", merges),
       text_option("run-id", '\0', "TEXT",
                   "Mark a shard's results with this; with --merge, refuse those without it.",
                   options.run_id)}};
}

}  // namespace

std::vector<OptionGroup> audit_options(AuditOptions& options, bool& merges) {
  return {checking_group(options), rules_group(options), parts_group(options, merges)};
}

void require_consistent(const AuditOptions& options, bool merges) {
  const CheckingOptions& checking = options.checking;
  const bool steers_checks = checking.solves || checking.restricts_proofs() || checking.formula.strict ||
                             checking.formula.ignore_header || checking.search == SearchPolicy::Forbid;
  if (merges && (options.shard || options.results_path || options.formulas_folder || options.kept_folder ||
                 steers_checks)) {
    throw InputError(
        "--merge checks nothing, so it takes no --shard, --results, --formulas, --keep, --solve, --system, "
        "--scheme, --strict, --no-search or --ignore-header");
  }
  if (checking.skips_preprocessing && !checking.solves) throw InputError("--no-preprocess needs --solve");
}

}  // namespace qwitness::audit
