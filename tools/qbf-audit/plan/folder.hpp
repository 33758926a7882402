#pragma once

#include <filesystem>
#include <optional>

#include "tools/qbf-audit/entry.hpp"

namespace qwitness::audit {

struct FolderOptions {
  /// The organiser's folder, if formulas are to come from there alone.
  std::optional<std::filesystem::path> formulas;
  /// A folder with the audit's own output, or empty.
  std::filesystem::path skipped;
};

/// Pairs the evidence below the folder with formulas, by name. The solver of `a/f.b.qrp` is `a/b`. Each file
/// that may be evidence ends in one entry or one warning.
Plan plan_folder(const std::filesystem::path& folder, const FolderOptions& options);

}  // namespace qwitness::audit
