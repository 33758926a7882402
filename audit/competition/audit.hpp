#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "audit/checks/checking.hpp"
#include "audit/checks/options.hpp"
#include "audit/checks/toolset.hpp"
#include "audit/competition/shards.hpp"
#include "audit/judging/judging.hpp"
#include "audit/plan/plan.hpp"
#include "core/remark.hpp"

// A whole audit of a competition, as docs/audit.md describes it:
//
//     plan_folder or plan_manifest -> check_shard -> (merge_results) -> judge_audit -> a report
//
// To check and judge entries with no plan, results file or report, call `check_entries` and then `judge`.

namespace qwitness::audit {

struct AuditOptions {
  /// Its `root` is taken from the plan.
  CheckingOptions checking;
  bool needs_own_evidence = false;
  /// The time limit that the solvers had, in seconds.
  std::optional<double> solver_limit;
  /// The organiser's folder, if the plan has taken its formulas from there alone.
  std::optional<std::string> formulas_folder;
  /// Where a certificate of each settled formula is to be saved.
  std::optional<std::string> kept_folder;
  std::optional<std::string> results_path;
  /// Marks the results of a shard. A merge refuses results without this mark.
  std::optional<std::string> run_id;
  std::optional<ShardNumber> shard;
  std::function<void(const Remark&)> on_remark = [](const Remark&) {};
};

/// The results file of the options, or else one in the current folder that is named after `input`, the
/// audited folder or manifest.
std::string results_path(const std::string& input, const AuditOptions& options);

/// Checks the options' shard of the plan of `input`. It resumes from the results file, and appends to it.
std::pair<Shard, CheckCounts> check_shard(const std::string& input, Plan plan, const Toolset& tools,
                                          AuditOptions options);

/// Joins the results files of all shards. The options may make the scoring stricter than that of the shards.
Shard merge_results(const std::vector<std::string>& paths, const AuditOptions& options);

/// Judges the entries, to which the findings refer. To the plan's warnings it adds what no entry's status
/// shows: different formulas under one name, times that the ranking lacks, and certificates that could not be
/// kept.
Findings judge_audit(const Shard& audit);

}  // namespace qwitness::audit
