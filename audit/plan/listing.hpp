#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "core/remark.hpp"

namespace qwitness::audit {

struct Listing {
  /// Sorted, and relative to the folder.
  std::vector<std::filesystem::path> files;
  /// Those with a name, or in a folder with a name, that begins with a dot.
  std::vector<std::filesystem::path> hidden;
  std::vector<Remark> remarks;
};

/// The warning for a file or folder that becomes no entry.
Remark left_out_warning(const std::filesystem::path& path, std::string_view cause);

/// Follows links, but enters each folder once, and by its real path if that is below too. It does not enter
/// the `skipped` one, which may be empty.
Listing list_files(const std::filesystem::path& folder, const std::filesystem::path& skipped);

}  // namespace qwitness::audit
