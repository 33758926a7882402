#include "audit/plan/organiser.hpp"

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <utility>
#include <vector>

#include "audit/plan/formula_index.hpp"
#include "audit/plan/listing.hpp"
#include "core/remark.hpp"

namespace qwitness::audit {
namespace {

namespace fs = std::filesystem;

/// How well the two folders match; a greater pair is better. It says whether the file's folder ends in the
/// whole of the formula's, and how many of their last parts are equal.
std::pair<bool, std::size_t> match_of_folders(const fs::path& formula, const fs::path& file) {
  std::size_t count = 0;
  fs::path ours = formula.parent_path();
  for (fs::path theirs = file.parent_path(); !ours.empty() && ours.filename() == theirs.filename(); ++count) {
    ours = ours.parent_path();
    theirs = theirs.parent_path();
  }
  return {ours.empty(), count};
}

}  // namespace

std::vector<fs::path> OrganisersFormulas::with_closest_folders(std::vector<fs::path> formulas,
                                                               const fs::path& file) const {
  if (families.contains(file.parent_path().filename())) {
    std::erase_if(formulas,
                  [&](const fs::path& formula) { return match_of_folders(formula, file).second == 0; });
  }
  std::pair<bool, std::size_t> best;
  for (const fs::path& formula : formulas) best = std::max(best, match_of_folders(formula, file));
  std::erase_if(formulas, [&](const fs::path& formula) { return match_of_folders(formula, file) != best; });
  return formulas;
}

fs::path without_shared_folders(const fs::path& formula, const fs::path& file) {
  fs::path folder = file.parent_path();
  for (std::size_t count = match_of_folders(formula, file).second; count > 0; --count)
    folder = folder.parent_path();
  return folder;
}

OrganisersFormulas find_organisers_formulas(const fs::path& folder, const fs::path& root,
                                            std::vector<Remark>& remarks) {
  Listing listing = list_files(folder, root);
  const fs::path from_root = fs::relative(folder, root);
  if (from_root == ".")
    std::erase_if(listing.files, [](const fs::path& file) { return file.has_parent_path(); });
  remarks.insert(remarks.end(), listing.remarks.begin(), listing.remarks.end());
  OrganisersFormulas found{
      from_root, FormulaIndex(folder, listing.files, FormulaIndex::Aiger::MayBeFormula, remarks), {}};
  for (const fs::path& formula : found.index.formulas()) {
    if (formula.has_parent_path()) found.families.insert(formula.parent_path().filename());
  }
  return found;
}

}  // namespace qwitness::audit
