#include "audit/competition/audit.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "audit/checks/checking.hpp"
#include "audit/checks/tool_call.hpp"
#include "audit/checks/toolset.hpp"
#include "audit/common/entry.hpp"
#include "audit/common/file_names.hpp"
#include "audit/competition/keeping.hpp"
#include "audit/competition/results_file.hpp"
#include "audit/competition/shards.hpp"
#include "audit/judging/judging.hpp"
#include "audit/plan/plan.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/remark.hpp"
#include "formats/io/destination.hpp"

namespace qwitness::audit {
namespace {

/// Warns where solvers have different formulas under one name: a competitor may have swapped one for an
/// easier one.
void warn_of_shared_names(Findings& findings) {
  struct Version {
    std::filesystem::path path;
    std::set<std::string> solvers;
  };
  std::map<std::string, std::map<std::string, Version>> by_stem_and_digest;
  for (const Judgement& judgement : findings.judgements) {
    const Entry& entry = *judgement.entry;
    if (entry.formula.sha256.empty()) continue;
    Version& version = by_stem_and_digest[stem_of(entry.formula.path)][entry.formula.sha256];
    if (version.path.empty()) version.path = entry.formula.path;
    version.solvers.insert(entry.solver);
  }
  for (const auto& named : by_stem_and_digest) {
    const Version& first = named.second.begin()->second;
    for (const auto& [digest, other] : named.second) {
      if (other.solvers == first.solvers || other.path.parent_path() == first.path.parent_path()) continue;
      findings.warnings.push_back(Remark::warning(
          "{} and {} share a name but differ, so their answers are not compared; "
          "--formulas takes formulas from the organiser alone",
          std::min(first.path, other.path).string(), std::max(first.path, other.path).string()));
    }
  }
}

void warn_of_missing_times(Findings& findings) {
  std::set<std::string> solvers;
  for (const Judgement& judgement : findings.judgements) {
    const Entry& entry = *judgement.entry;
    if (judgement.is_solved && !entry.solver_seconds && !entry.solver.empty() &&
        solvers.insert(entry.solver).second) {
      findings.warnings.push_back(Remark::warning("{} has no PAR-2 score, since its time on {} is not known",
                                                  entry.solver, entry.formula.path));
    }
  }
}

}  // namespace

std::string results_path(const std::string& input, const AuditOptions& options) {
  std::string name =
      std::filesystem::is_directory(input) ? folder_name(input) : stem_of(input == "-" ? "stdin" : input);
  if (options.shard) name += formatted(".{}-of-{}", options.shard->number, options.shard->count);
  std::string path = options.results_path.value_or(name + ".audit.jsonl");
  // The file is read again and truncated, which must not happen to a log behind a descriptor.
  if (destination_of(path).kind == Destination::Kind::Descriptor)
    throw InputError("--results needs a file, which can be read again");
  return path;
}

std::pair<Shard, CheckCounts> check_shard(const std::string& input, Plan plan, const Toolset& tools,
                                          AuditOptions options) {
  std::optional<CertificateKeeper> keeper;
  if (options.kept_folder) keeper.emplace(*options.kept_folder, input, plan);
  options.checking.root = plan.root;
  Shard shard = take_shard(std::move(plan.entries), options.shard.value_or(ShardNumber()),
                           flags_for(CheckKind::Proof, options.checking));
  std::erase_if(plan.remarks, [](const Remark& remark) { return !remark.is_warning; });
  shard.warnings = std::move(plan.remarks);
  shard.scoring = {options.needs_own_evidence, options.solver_limit, options.formulas_folder.has_value(),
                   options.checking.uses_verified_checker};
  shard.run_id = options.run_id.value_or("");

  const std::string path = results_path(input, options);
  ResultsFile results(path, options.on_remark);
  const CheckCounts counts = check_entries(shard.entries, tools, options.checking, results.take_cache());
  if (keeper) keeper->keep(shard.entries, tools, options.checking);
  results.finish(shard);
  return {std::move(shard), counts};
}

Shard merge_results(const std::vector<std::string>& paths, const AuditOptions& options) {
  std::vector<std::pair<std::string, Shard>> shards;
  for (const std::string& path : paths) {
    std::optional<Shard> shard = read_results(path, options.on_remark).finished;
    if (!shard) throw InputError("{}: this shard did not finish; run it again, and it resumes", path);
    if (options.run_id && shard->run_id != *options.run_id)
      throw InputError("{}: this shard is from another run; run it again, and it resumes", path);
    shards.emplace_back(path, std::move(*shard));
  }
  Shard whole = merge_shards(std::move(shards));
  if (options.checking.uses_verified_checker && !whole.scoring.uses_verified_checker)
    throw InputError("the shards were not checked with --validator verified");
  whole.scoring.needs_own_evidence |= options.needs_own_evidence;
  if (options.solver_limit) whole.scoring.solver_limit = options.solver_limit;
  return whole;
}

Findings judge_audit(const Shard& audit) {
  Findings findings = judge(audit.entries, audit.scoring);
  findings.warnings = audit.warnings;
  // The organiser's own formulas may share names as they like.
  if (!findings.scoring.has_organisers_formulas) warn_of_shared_names(findings);
  if (findings.scoring.solver_limit) warn_of_missing_times(findings);
  std::set<std::string> formulas;
  for (const Judgement& judgement : findings.judgements) {
    const Entry& entry = *judgement.entry;
    if (!entry.kept.failure.empty() && formulas.insert(entry.formula.path).second)
      findings.warnings.push_back(
          Remark::warning("no circuit of {} could be kept: {}", entry.formula.path, entry.kept.failure));
  }
  return findings;
}

}  // namespace qwitness::audit
