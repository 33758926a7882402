#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/error.hpp"

/// The bounds of docs/trust.md. They keep every index inside its type.
namespace qwitness::limits {

inline constexpr std::uint64_t variable_number = INT32_MAX;
inline constexpr std::uint64_t id = INT64_MAX;
/// Variables, clauses, gates or merges of one formula, circuit or proof.
inline constexpr std::size_t count = std::size_t{1} << 29;
inline constexpr std::size_t core_steps = UINT32_MAX - 1;
inline constexpr std::size_t word_length = 4096;

inline void require(std::size_t value, std::size_t bound, std::string_view what) {
  if (value > bound) throw Undecided("more than {} {}: that is beyond the limits", bound, what);
}

}  // namespace qwitness::limits
