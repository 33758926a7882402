#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "audit/common/entry.hpp"
#include "core/remark.hpp"
#include "formats/io/input.hpp"

namespace qwitness::audit {

/// The entries that an audit is to judge, as they are read from a folder or a manifest.
struct Plan {
  /// The folder from which the paths of the entries start.
  std::filesystem::path root;
  std::vector<Entry> entries;
  std::vector<Remark> remarks;

  /// The paths of all formulas and all evidence.
  std::set<std::string> files() const {
    std::set<std::string> paths;
    for (const Entry& entry : entries) {
      paths.insert(entry.formula.path);
      for (const InputFile& file : entry.evidence) paths.insert(file.path);
    }
    return paths;
  }
};

// If `formulas` is given, it is the organiser's folder, and formulas come from there alone.

/// Pairs the evidence below `folder` with formulas, by name. The solver of `a/f.b.qrp` is `a/b`. Each file
/// that may be evidence ends in one entry or one warning. `skipped` is empty, or a folder with the audit's
/// own output, which is not searched.
Plan plan_folder(const std::filesystem::path& folder, const std::optional<std::filesystem::path>& formulas,
                 const std::filesystem::path& skipped);

/// Makes an entry of each row of a manifest, which is a CSV file. A bad row becomes an entry with an error.
Plan plan_manifest(Input& input, const std::filesystem::path& root,
                   const std::optional<std::filesystem::path>& formulas);

}  // namespace qwitness::audit
