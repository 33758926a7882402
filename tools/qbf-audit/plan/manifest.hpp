#pragma once

#include <filesystem>
#include <optional>

#include "formats/io/input.hpp"
#include "tools/qbf-audit/entry.hpp"

namespace qwitness::audit {

/// An entry for each row. Paths are relative to `root`, but formulas come from the folder `formulas` alone if
/// that is given. A bad row becomes an entry with a problem.
Plan plan_manifest(Input& input, const std::filesystem::path& root,
                   const std::optional<std::filesystem::path>& formulas);

}  // namespace qwitness::audit
