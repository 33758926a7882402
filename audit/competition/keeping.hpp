#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "audit/checks/options.hpp"
#include "audit/checks/toolset.hpp"
#include "audit/common/entry.hpp"
#include "audit/common/file_names.hpp"
#include "audit/plan/plan.hpp"

namespace qwitness::audit {

/// Saves a circuit and an LRAT proof for each formula that is settled.
class Keeper {
 public:
  /// Makes the folder, and tries writing to it. If it lies inside the `audited` folder, it must be empty or
  /// an earlier audit's, since it is not searched for evidence. `plan` must be the whole plan, so that all
  /// shards choose the same names and overwrite no input.
  Keeper(const std::filesystem::path& folder, const std::filesystem::path& audited, const Plan& plan);

  /// Fills in `kept` of the entries. Files that are there already stay if they hold.
  void keep(std::vector<Entry>& entries, const Toolset& tools, CheckingOptions options) const;

 private:
  std::string stem_for(const std::string& formula) const;
  Kept keep_one(const InputFile& formula, const std::vector<const Check*>& sources, const Toolset& tools,
                const CheckingOptions& options) const;

  std::filesystem::path folder_;
  std::map<std::string, std::set<std::string>> paths_by_stem_;
  std::set<FileIdentity> inputs_;
};

}  // namespace qwitness::audit
