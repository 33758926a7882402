#include "tools/qbf-audit/plan/organiser.hpp"

#include <filesystem>
#include <string>
#include <vector>

#include "tools/qbf-audit/plan/formula_index.hpp"
#include "tools/qbf-audit/plan/listing.hpp"

namespace qwitness::audit {

namespace fs = std::filesystem;

OrganisersFormulas find_organisers_formulas(const fs::path& folder, const fs::path& root,
                                            std::vector<std::string>& remarks) {
  Listing listing = list_files(folder, root);
  const fs::path from_root = fs::relative(folder, root);
  if (from_root == ".")
    std::erase_if(listing.files, [](const fs::path& file) { return file.has_parent_path(); });
  remarks.insert(remarks.end(), listing.remarks.begin(), listing.remarks.end());
  return {from_root, FormulaIndex(folder, listing.files, remarks)};
}

}  // namespace qwitness::audit
