#include "tools/qbf-audit/arguments.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "core/error.hpp"
#include "core/search_policy.hpp"
#include "formats/qdimacs_reader.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/rule_words.hpp"
#include "tools/common/verified_checker.hpp"
#include "tools/qbf-audit/shards.hpp"

namespace qwitness::audit {

std::vector<OptionGroup> Arguments::option_groups() {
  return {checking_group(), rules_group(), parts_group()};
}

OptionGroup Arguments::checking_group() {
  return {
      "Checking",
      {number_option("jobs", 'j', "N", "Run N checks at once.", 1, 4096,
                     [this](std::uint64_t n) { checking.jobs = static_cast<unsigned>(n); }),
       seconds_option("time-limit", "For each check; by default 900.",
                      [this](double seconds) { checking.seconds = seconds; }),
       number_option("memory-limit", '\0', "MB", "For each check; by default 8192.", 1, UINT32_MAX,
                     [this](std::uint64_t mb) { checking.megabytes = mb; }),
       number_option("threads", '\0', "N", "For each check; by default 1.", 1, 1024,
                     [this](std::uint64_t n) { checking.threads = static_cast<unsigned>(n); }),
       flag("solve", '\0', "Let the embedded solver settle the formulas that no evidence does.",
            checking.solves),
       flag("no-preprocess", '\0', "With --solve: solve each formula as it is.", skips_preprocessing_),
       text_option("keep", '\0', "DIR",
                   "Save a circuit and its LRAT proof here for each formula that is settled.", kept_folder)}};
}

OptionGroup Arguments::rules_group() {
  return {
      "The organiser's rules",
      {text_option("formulas", '\0', "DIR", "Take formulas from this folder alone, by their names.",
                   formulas_folder),
       word_option("system", "The rules that proofs may use. Circuits and moves are not affected.",
                   system_words(), [this](std::size_t i) { system_ = system_words().at(i); }),
       word_option("scheme", "The strongest dependency scheme that proofs may use.", scheme_words(),
                   [this](std::size_t i) { scheme_ = scheme_words().at(i); }),
       no_search_option(search_), verified_option(checking.is_verified),
       flag("own-evidence", '\0',
            "Count an entry only if its own evidence certifies it, with no help from the embedded solver.",
            scoring.needs_own_evidence),
       seconds_option("solver-limit",
                      "The time that the solvers had. Later answers are not ranked, and PAR-2 is given.",
                      [this](double seconds) { scoring.solver_limit = seconds; })}};
}

OptionGroup Arguments::parts_group() {
  return {
      "Resuming and sharding",
      {text_option(
           "results", '\0', "FILE",
           "Append the results here, and resume from it; by default NAME.audit.jsonl in the current folder.",
           results_path),
       {"shard",
        '\0',
        "K/N",
        {},
        "Check only part K of N, counted from 1.",
        [this](const std::string& text) { shard = parse_shard_number(text); }},
       flag("merge", '\0', "Check nothing, but report on the results files of all shards.", merges),
       text_option("run-id", '\0', "TEXT",
                   "Mark a shard's results with this; with --merge, refuse those without it.", run_id)}};
}

void Arguments::finish(const FormulaOptions& formula_options) {
  scoring.has_organisers_formulas = formulas_folder.has_value();
  scoring.is_verified = checking.is_verified;
  if (search_ == SearchPolicy::Forbid) checking.for_all.emplace_back("--no-search");
  if (checking.is_verified && !merges) checking.for_all.emplace_back("--validator=verified");
  if (formula_options.ignore_header) checking.for_all.emplace_back("--ignore-header");
  if (formula_options.strict) checking.for_all.emplace_back("--strict");
  if (system_ != "auto") checking.for_proofs.push_back("--system=" + system_);
  if (scheme_ != "auto") checking.for_proofs.push_back("--scheme=" + scheme_);
  if (skips_preprocessing_) checking.for_solving.emplace_back("--no-preprocess");
  const bool steers_checks = checking.solves || !checking.for_all.empty() || !checking.for_proofs.empty();
  if (merges && (shard || results_path || formulas_folder || kept_folder || steers_checks)) {
    throw InputError(
        "--merge checks nothing, so it takes no --shard, --results, --formulas, --keep, --solve, --system, "
        "--scheme, --strict, --no-search or --ignore-header");
  }
  if (skips_preprocessing_ && !checking.solves) throw InputError("--no-preprocess needs --solve");
}

std::vector<std::string> Arguments::shared_rules() const {
  std::vector<std::string> rules = checking.for_proofs;
  rules.insert(rules.end(), checking.for_all.begin(), checking.for_all.end());
  return rules;
}

}  // namespace qwitness::audit
