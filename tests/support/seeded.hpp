#pragma once

#include <cstdint>
#include <cstdlib>

#include "families/random/random.hpp"

namespace qwitness::testing {

inline std::uint64_t from_environment(const char* name, std::uint64_t otherwise) {
  const char* text = std::getenv(name);
  return text == nullptr ? otherwise : std::strtoull(text, nullptr, 10);
}

/// How many cases a seeded test runs: few by default, and `QWITNESS_CASES` on request. A slow build runs
/// one in `QWITNESS_THINNING` of the few.
inline std::uint64_t case_count(std::uint64_t quick) {
  return from_environment("QWITNESS_CASES", quick / from_environment("QWITNESS_THINNING", 1));
}

/// `QWITNESS_SEED` picks other numbers.
class Random : public qwitness::Random {
 public:
  explicit Random(std::uint64_t test_case)
      : qwitness::Random(test_case + (from_environment("QWITNESS_SEED", 0) << 32)) {}

  int sign() { return one_in(2) ? 1 : -1; }
};

}  // namespace qwitness::testing
