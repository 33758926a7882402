#pragma once

#include <filesystem>
#include <set>
#include <vector>

#include "audit/plan/formula_index.hpp"
#include "core/remark.hpp"

namespace qwitness::audit {

/// The formulas that the organiser has given. With them, no other file is taken for a formula.
struct OrganisersFormulas {
  /// The organiser's folder, relative to the root of the plan.
  std::filesystem::path folder;
  FormulaIndex index;
  /// The benchmark families: the names of the subfolders that hold formulas.
  std::set<std::filesystem::path> families;

  std::filesystem::path path_of(const std::filesystem::path& formula) const {
    return folder == "." ? formula : folder / formula;
  }
  /// Chooses among formulas of one name for a competitor's file: `a/adders/1.qrp` goes with
  /// `adders/1.qdimacs`. It returns the formulas whose folders end most like those of the file. If the file
  /// lies in the folder of a family, no formula of another family fits.
  std::vector<std::filesystem::path> with_closest_folders(std::vector<std::filesystem::path> formulas,
                                                          const std::filesystem::path& file) const;
};

/// Lists the formulas below `folder`. The competitors' files are below `root`, which is not searched.
OrganisersFormulas find_organisers_formulas(const std::filesystem::path& folder,
                                            const std::filesystem::path& root, std::vector<Remark>& remarks);

/// The file's folder, without the last parts that it shares with the formula's: `a` for `a/adders/1.qrp` and
/// `adders/1.qdimacs`.
std::filesystem::path without_shared_folders(const std::filesystem::path& formula,
                                             const std::filesystem::path& file);

}  // namespace qwitness::audit
