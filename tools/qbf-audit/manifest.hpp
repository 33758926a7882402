#pragma once

#include <filesystem>

#include "formats/io/input.hpp"
#include "tools/qbf-audit/entry.hpp"

namespace qwitness::audit {

/// An entry for each row. Paths are relative to `root`. A bad row becomes an entry with a problem.
Plan plan_manifest(Input& input, const std::filesystem::path& root);

}  // namespace qwitness::audit
