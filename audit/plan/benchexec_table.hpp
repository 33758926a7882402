#pragma once

#include <filesystem>
#include <vector>

#include "formats/csv_reader.hpp"

namespace qwitness::audit {

/// The CSV table of BenchExec's `table-generator` has three header rows, a row for each formula, and a group
/// of columns for each tool. This gives the rows of a manifest for it, with one entry for each run. Any other
/// table stays as it is. `root` is the folder that its paths start from.
std::vector<CsvRow> manifest_of_benchexec_table(std::vector<CsvRow> rows, const std::filesystem::path& root);

}  // namespace qwitness::audit
