#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <string_view>
#include <vector>

#include "core/search_policy.hpp"
#include "tools/qbf-audit/entry.hpp"
#include "tools/qbf-audit/results_file.hpp"

namespace qwitness::audit {

struct CheckingOptions {
  /// The folder of qbf-certify and strategy-check.
  std::filesystem::path tools;
  std::filesystem::path root;
  unsigned jobs = 1;
  /// For each process.
  double seconds = 900;
  std::uint64_t megabytes = 8192;
  unsigned threads = 1;
  /// Run the embedded solver on formulas whose answer no evidence certifies.
  bool solves = false;
  bool skips_preprocessing = false;
  SearchPolicy search = SearchPolicy::Allow;
  bool ignores_header = false;
  /// Called by one thread at a time.
  std::function<void(std::string_view phase, std::size_t done, std::size_t total)> on_progress;
};

struct CheckCounts {
  std::size_t run = 0;
  std::size_t reused = 0;
};

/// Fills in the digests and the checks of the entries. A check whose inputs are unchanged comes from
/// `results`.
CheckCounts check_entries(std::vector<Entry>& entries, ResultsFile& results, const CheckingOptions& options);

}  // namespace qwitness::audit
