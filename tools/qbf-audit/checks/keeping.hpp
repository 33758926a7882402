#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "tools/qbf-audit/checks/options.hpp"
#include "tools/qbf-audit/checks/toolset.hpp"
#include "tools/qbf-audit/entry.hpp"
#include "tools/qbf-audit/file_names.hpp"

namespace qwitness::audit {

/// Makes the folder, and tries writing to it. Inside the `audited` one, it must be empty or an earlier
/// audit's, since it will not be searched for evidence.
void prepare_kept_folder(const std::filesystem::path& folder, const std::filesystem::path& audited);

/// Saves a circuit and an LRAT proof for each formula that is settled.
class Keeper {
 public:
  /// The plan must be whole, so that all shards choose the same names and spare all inputs.
  Keeper(const std::filesystem::path& folder, const Plan& plan);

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
