#include "audit/competition/audit.hpp"

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "audit/checks/call.hpp"
#include "audit/checks/checking.hpp"
#include "audit/checks/toolset.hpp"
#include "audit/common/file_names.hpp"
#include "audit/competition/keeping.hpp"
#include "audit/competition/results_file.hpp"
#include "audit/competition/shards.hpp"
#include "audit/plan/plan.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/remark.hpp"
#include "formats/io/destination.hpp"

namespace qwitness::audit {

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
  std::optional<Keeper> keeper;
  if (options.kept_folder) keeper.emplace(*options.kept_folder, input, plan);
  options.checking.root = plan.root;
  Shard shard = take_shard(std::move(plan.entries), options.shard.value_or(ShardNumber()),
                           flags_for(CheckKind::Proof, options.checking));
  std::erase_if(plan.remarks, [](const Remark& remark) { return !remark.is_warning; });
  shard.warnings = std::move(plan.remarks);
  shard.scoring = {options.needs_own_evidence, options.solver_limit, options.formulas_folder.has_value(),
                   options.checking.is_verified};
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
  if (options.checking.is_verified && !whole.scoring.is_verified)
    throw InputError("the shards were not checked with --validator verified");
  whole.scoring.needs_own_evidence |= options.needs_own_evidence;
  if (options.solver_limit) whole.scoring.solver_limit = options.solver_limit;
  return whole;
}

}  // namespace qwitness::audit
