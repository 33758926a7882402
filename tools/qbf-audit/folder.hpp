#pragma once

#include <filesystem>
#include <string>

#include "tools/qbf-audit/entry.hpp"

namespace qwitness::audit {

/// Pairs the proofs and certificates below the folder with formulas, by name. The solver of `a/f.b.qrp` is
/// `a/b`.
Plan plan_folder(const std::filesystem::path& folder);

/// The file's name without the suffixes of its compression and its format.
std::string stem_of(const std::filesystem::path& file);

/// The last part of the path, also for `.` and after a final slash.
std::string folder_name(const std::filesystem::path& folder);

}  // namespace qwitness::audit
