#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "audit/common/entry.hpp"
#include "audit/common/file_names.hpp"
#include "audit/competition/audit.hpp"
#include "audit/competition/shards.hpp"
#include "audit/judging/judging.hpp"
#include "core/remark.hpp"

namespace qwitness::audit {
namespace {

/// A competitor may have swapped a formula for an easier one.
void warn_of_namesakes(Findings& findings) {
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
          "--formulas takes formulas "
          "from the organiser alone",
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

Findings judge_audit(const Shard& audit) {
  Findings findings = judge(audit.entries, audit.scoring);
  findings.warnings = audit.warnings;
  // The organiser's own formulas may share names as they like.
  if (!findings.scoring.has_organisers_formulas) warn_of_namesakes(findings);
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
