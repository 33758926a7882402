#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/search_policy.hpp"
#include "formats/qdimacs_reader.hpp"
#include "tools/common/command_line.hpp"
#include "tools/qbf-audit/checks/options.hpp"
#include "tools/qbf-audit/shards.hpp"

namespace qwitness::audit {

/// The options of qbf-audit, but for its reports.
class Arguments {
 public:
  /// The groups refer to this object.
  std::vector<OptionGroup> option_groups();
  /// Refuses options that do not go together, and fills in those that go to the tools.
  void finish(const FormulaOptions& formula_options);
  /// The options that all shards of an audit must share.
  std::vector<std::string> shared_rules() const;

  CheckingOptions checking;
  Scoring scoring;
  std::optional<std::string> formulas_folder;
  std::optional<std::string> kept_folder;
  std::optional<std::string> results_path;
  std::optional<std::string> run_id;
  std::optional<ShardNumber> shard;
  bool merges = false;

 private:
  OptionGroup checking_group();
  OptionGroup rules_group();
  OptionGroup parts_group();

  SearchPolicy search_ = SearchPolicy::Allow;
  bool skips_preprocessing_ = false;
  std::string system_ = "auto";
  std::string scheme_ = "auto";
};

}  // namespace qwitness::audit
