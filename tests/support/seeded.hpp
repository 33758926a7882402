#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <random>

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

/// The same numbers with every standard library. `QWITNESS_SEED` picks other ones.
class Random {
 public:
  explicit Random(std::uint64_t test_case)
      : engine_(test_case + (from_environment("QWITNESS_SEED", 0) << 32)) {}

  std::size_t below(std::size_t bound) { return engine_() % bound; }
  int between(int least, int most) {
    return least + static_cast<int>(below(static_cast<std::size_t>(most - least) + 1));
  }
  bool one_in(std::size_t odds) { return below(odds) == 0; }
  int sign() { return one_in(2) ? 1 : -1; }

  template <class Items>
  auto& pick(Items& items) {
    return items[below(items.size())];
  }

  template <class Items>
  void shuffle(Items& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace qwitness::testing
