#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace qwitness::audit {

/// The executables that do the checking: two beside qbf-audit, and strategy-verify if the options ask for it.
class Toolset {
 public:
  static constexpr std::string_view certifier = "qbf-certify";
  static constexpr std::string_view circuit_checker = "strategy-check";

  /// Throws an InputError if one of the two is missing in `folder`. `verified_checker` is the strategy-verify
  /// that they will find, if they are to use it.
  explicit Toolset(std::filesystem::path folder,
                   const std::optional<std::filesystem::path>& verified_checker = {});

  std::filesystem::path path_of(std::string_view tool) const { return folder_ / tool; }
  /// A digest of them and of qbf-audit itself. Builds with one version number may judge differently.
  const std::string& build() const { return build_; }
  /// Throws if one has been replaced since, so that its results would be stored under the wrong build.
  void require_unchanged() const;

 private:
  std::string stamps() const;

  std::filesystem::path folder_;
  std::vector<std::filesystem::path> programs_;
  std::string stamps_;
  std::string build_;
};

}  // namespace qwitness::audit
