#pragma once

#include <filesystem>
#include <set>
#include <vector>

#include "audit/plan/formula_index.hpp"
#include "core/remark.hpp"

namespace qwitness::audit {

/// The formulas that the organiser has given. With them, no other file is taken for a formula.
struct OrganisersFormulas {
  /// Relative to the root of the plan.
  std::filesystem::path folder;
  FormulaIndex index;
  /// The names of the subfolders that hold formulas.
  std::set<std::filesystem::path> families;

  std::filesystem::path path_of(const std::filesystem::path& formula) const {
    return folder == "." ? formula : folder / formula;
  }
  /// Those whose folders end most like that of a competitor's file. None fits if the file is in another
  /// family.
  std::vector<std::filesystem::path> best_mirrored(std::vector<std::filesystem::path> formulas,
                                                   const std::filesystem::path& file) const;
};

/// Where `folder` holds the root, the competitors' folders are below it, and are not searched.
OrganisersFormulas find_organisers_formulas(const std::filesystem::path& folder,
                                            const std::filesystem::path& root, std::vector<Remark>& remarks);

/// The file's folder, without the end that mirrors the formula's.
std::filesystem::path without_mirrored(const std::filesystem::path& formula,
                                       const std::filesystem::path& file);

}  // namespace qwitness::audit
