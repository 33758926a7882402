#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace qwitness {

/// The code of a number with more than seven digits.
inline constexpr std::uint32_t long_number = UINT32_MAX;
/// How many codes past the last `read_codes` may overwrite.
inline constexpr std::size_t spare_codes = 8;

/// Writes 2n for each word n of the text, and 2n + 1 for each -n, and returns the end of these codes. The
/// text has only digits, leading minus signs and blanks, and lies in a TextBlock between two blanks. Uses
/// vector instructions if the processor has them.
std::uint32_t* read_codes(std::string_view text, std::uint32_t* codes);
std::uint32_t* read_codes_portably(std::string_view text, std::uint32_t* codes);

}  // namespace qwitness
