#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "core/remark.hpp"

namespace qwitness::audit {

struct Listing {
  /// Sorted, and relative to the folder.
  std::vector<std::filesystem::path> files;
  /// The files whose name begins with a dot, or that lie in a folder whose name does. They are not in
  /// `files`.
  std::vector<std::filesystem::path> hidden;
  std::vector<Remark> remarks;
};

/// The warning for a file or folder that becomes no entry.
Remark left_out_warning(const std::filesystem::path& path, std::string_view cause);

/// Lists the files below `folder`. It follows links, but enters each folder once, and by its real path if
/// that is below `folder` too. The folder `skipped`, unless that is empty, is not entered.
Listing list_files(const std::filesystem::path& folder, const std::filesystem::path& skipped);

}  // namespace qwitness::audit
