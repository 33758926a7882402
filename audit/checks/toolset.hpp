#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace qwitness::audit {

/// The executables that do the checking: qbf-certify and strategy-check, and perhaps strategy-verify.
class Toolset {
 public:
  static constexpr std::string_view certifier = "qbf-certify";
  static constexpr std::string_view circuit_checker = "strategy-check";

  /// Throws an InputError if one of the two is missing in `folder`. `verified_checker` is the strategy-verify
  /// that they will find, if they are to use it.
  explicit Toolset(std::filesystem::path folder,
                   const std::optional<std::filesystem::path>& verified_checker = {});

  std::filesystem::path path_of(std::string_view tool) const { return folder_ / tool; }
  /// A digest of these executables and of the running one. Stored outcomes depend on it, since two builds
  /// with one version number may judge differently.
  const std::string& digest() const { return digest_; }
  /// Throws if an executable has been replaced since construction, as its outcomes would then be stored under
  /// the wrong digest.
  void require_unchanged() const;

 private:
  /// The inode, size and time of each executable. These are cheap enough to compare after every check.
  std::string stamps() const;

  std::filesystem::path folder_;
  std::vector<std::filesystem::path> programs_;
  std::string stamps_;
  std::string digest_;
};

}  // namespace qwitness::audit
