#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "audit/fuzzing/campaign.hpp"
#include "audit/fuzzing/solver_run.hpp"
#include "audit/fuzzing/trial.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/formulas/random_flags.hpp"
#include "tools/common/run.hpp"

namespace qwitness::audit {

/// The options of qbf-fuzz.
class FuzzArguments {
 public:
  std::vector<OptionGroup> option_groups();

  /// Throws an InputError if the options do not go together. Claims the formulas as inputs of the run.
  CampaignOptions campaign(Run& run) const;
  TrialSetup setup(const Run& run, std::vector<std::string> command) const;

  bool shrinks_one_file() const { return file_to_shrink_.has_value(); }
  const std::optional<std::string>& small_path() const { return small_path_; }
  const std::optional<std::string>& junit_path() const { return junit_path_; }

 private:
  OptionGroup formula_group();
  OptionGroup solver_group();
  OptionGroup fault_group();
  void require_consistency() const;
  std::string judging_flags(const Run& run) const;

  RandomFlags random_;
  std::optional<std::string> formulas_;
  std::optional<std::string> file_to_shrink_;
  std::optional<std::uint64_t> count_;
  std::optional<double> seconds_;
  unsigned jobs_ = 1;
  RunLimits run_limits_;
  std::optional<double> solver_seconds_;
  std::optional<double> check_seconds_;
  bool rejects_weak_move_ = false;
  bool skips_shrinking_ = false;
  std::optional<std::string> keep_;
  std::optional<std::string> small_path_;
  std::optional<std::string> junit_path_;
};

}  // namespace qwitness::audit
