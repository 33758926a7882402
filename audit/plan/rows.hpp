#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "audit/plan/organiser.hpp"
#include "audit/plan/plan.hpp"
#include "formats/csv_reader.hpp"

namespace qwitness::audit {

struct RowContext {
  /// The name of the manifest, for messages.
  std::string name;
  std::filesystem::path root;
  std::optional<OrganisersFormulas> organisers;
};

/// Each row ends in one entry or one warning, unless it is the header or a plain comment.
Plan plan_rows(std::vector<CsvRow> rows, const RowContext& context);

}  // namespace qwitness::audit
