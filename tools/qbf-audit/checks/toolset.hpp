#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace qwitness::audit {

/// The executables beside qbf-audit that do the checking.
class Toolset {
 public:
  static constexpr std::string_view certifier = "qbf-certify";
  static constexpr std::string_view circuit_checker = "strategy-check";

  /// Throws an InputError if one is missing.
  Toolset();

  std::filesystem::path path_of(std::string_view tool) const { return folder_ / tool; }
  /// A digest of them and of qbf-audit itself. Builds with one version number may judge differently.
  const std::string& build() const { return build_; }
  /// Throws if one has been replaced since, so that its results would be stored under the wrong build.
  void require_unchanged() const;

 private:
  std::string stamps() const;

  std::filesystem::path folder_;
  std::string stamps_;
  std::string build_;
};

}  // namespace qwitness::audit
