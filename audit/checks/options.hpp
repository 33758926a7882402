#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "core/search_policy.hpp"
#include "formats/qdimacs_reader.hpp"

namespace qwitness::audit {

struct CheckingOptions {
  /// The folder from which the paths of the entries start.
  std::filesystem::path root;
  /// How many checks run at once.
  unsigned jobs = 1;
  /// The limits of each check, with the defaults that docs/audit.md states.
  double seconds = 900;
  std::uint64_t megabytes = 8192;
  unsigned threads = 1;
  /// Run the embedded solver on formulas whose answer no evidence certifies.
  bool solves = false;
  bool skips_preprocessing = false;
  /// Every answer must be confirmed by strategy-verify, the checker that is proved in Coq.
  bool uses_verified_checker = false;
  SearchPolicy search = SearchPolicy::Allow;
  FormulaOptions formula;
  /// The proof system and the dependency scheme that proofs may use, as qbf-certify names them.
  std::string system = "auto";
  std::string scheme = "auto";
  /// Is called by one thread at a time.
  std::function<void(std::string_view phase, std::size_t done, std::size_t total)> on_progress = [](auto...) {
  };

  bool restricts_proofs() const { return system != "auto" || scheme != "auto"; }
};

}  // namespace qwitness::audit
