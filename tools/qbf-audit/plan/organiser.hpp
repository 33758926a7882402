#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "tools/qbf-audit/plan/formula_index.hpp"

namespace qwitness::audit {

/// The formulas that the organiser has given. With them, no other file is taken for a formula.
struct OrganisersFormulas {
  /// Relative to the root of the plan.
  std::filesystem::path folder;
  FormulaIndex index;

  std::filesystem::path path_of(const std::filesystem::path& formula) const {
    return folder == "." ? formula : folder / formula;
  }
};

/// Where `folder` holds the root, the competitors' folders are below it, and are not searched.
OrganisersFormulas find_organisers_formulas(const std::filesystem::path& folder,
                                            const std::filesystem::path& root,
                                            std::vector<std::string>& remarks);

}  // namespace qwitness::audit
