#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <utility>

namespace qwitness {

/// Gives the same numbers with every standard library, which the library's own distributions do not. The
/// order in which arguments are evaluated differs between compilers too, so draw once in each statement.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::uint64_t next() { return engine_(); }
  std::size_t below(std::size_t bound) { return engine_() % bound; }
  int between(int least, int most) {
    return least + static_cast<int>(below(static_cast<std::size_t>(most - least) + 1));
  }
  bool one_in(std::size_t odds) { return below(odds) == 0; }

  template <class Items>
  auto& pick(Items& items) {
    return items[below(items.size())];
  }

  template <class Items>
  void shuffle(Items& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items.data()[i - 1], items.data()[below(i)]);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace qwitness
