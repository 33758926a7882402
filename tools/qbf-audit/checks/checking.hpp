#pragma once

#include <cstddef>
#include <vector>

#include "tools/qbf-audit/checks/options.hpp"
#include "tools/qbf-audit/checks/toolset.hpp"
#include "tools/qbf-audit/entry.hpp"
#include "tools/qbf-audit/results_file.hpp"

namespace qwitness::audit {

struct CheckCounts {
  std::size_t run = 0;
  std::size_t reused = 0;
};

/// Fills in the digests and the checks of the entries. A check whose inputs are unchanged comes from
/// `results`.
CheckCounts check_entries(std::vector<Entry>& entries, ResultsFile& results, const Toolset& tools,
                          const CheckingOptions& options);

}  // namespace qwitness::audit
