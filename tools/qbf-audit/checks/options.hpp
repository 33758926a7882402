#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace qwitness::audit {

struct CheckingOptions {
  std::filesystem::path root;
  unsigned jobs = 1;
  /// For each process.
  double seconds = 900;
  std::uint64_t megabytes = 8192;
  unsigned threads = 1;
  /// Run the embedded solver on formulas whose answer no evidence certifies.
  bool solves = false;
  /// Every answer must be confirmed by strategy-verify.
  bool is_verified = false;
  /// Options of the tools that can change an outcome: for every check, for proofs, and for solving.
  std::vector<std::string> for_all;
  std::vector<std::string> for_proofs;
  std::vector<std::string> for_solving;
  /// Called by one thread at a time.
  std::function<void(std::string_view phase, std::size_t done, std::size_t total)> on_progress;
};

}  // namespace qwitness::audit
