#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// Occurrence lists: for each literal, the positions of the clauses that hold it.
class Occurrences {
 public:
  Occurrences(const Clauses& clauses, std::size_t variables)
      : lists_(FlatLists<std::uint32_t>::grouped(2 * variables, [&](auto emit) {
          for (std::uint32_t k = 0; k < clauses.size(); ++k) {
            for (const Lit literal : clauses[k]) emit(index(literal), k);
          }
        })) {}

  std::span<const std::uint32_t> operator[](Lit literal) const { return lists_[index(literal)]; }

 private:
  FlatLists<std::uint32_t> lists_;
};

}  // namespace qwitness
