#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

#include "audit/checks/options.hpp"
#include "audit/checks/toolset.hpp"
#include "audit/common/entry.hpp"

namespace qwitness::audit {

/// Outcomes of earlier checks. A key is a digest of all that an outcome depends on: the tools, the files and
/// the options. By default nothing is known, and nothing is stored.
struct OutcomeCache {
  std::unordered_map<std::string, Outcome> known = {};
  /// Gets each new check that may be reused. Several threads may call it at once.
  std::function<void(const std::string& key, const Check&)> store = [](const auto&...) {};
};

struct CheckCounts {
  std::size_t run = 0;
  std::size_t reused = 0;
};

/// Runs the checks that the entries call for, each in a process of its own, and fills in their digests and
/// `checks`. A bad file or a crash costs only its entry. The entries are then ready for `judge`.
CheckCounts check_entries(std::vector<Entry>& entries, const Toolset& tools, const CheckingOptions& options,
                          const OutcomeCache& cache = {});

}  // namespace qwitness::audit
