#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "formats/trace/instruction_set.hpp"

namespace qwitness {

/// The code of a number with more than seven digits. The vector code reads eight characters for each number,
/// and one of them must show where it begins.
inline constexpr std::uint32_t long_number = UINT32_MAX;
/// How many codes past the last `read_codes` may overwrite.
inline constexpr std::size_t spare_codes = 16;

/// Parses the literals of a step. Writes the *code* 2n for each number n of the text, and 2n + 1 for each -n,
/// and returns the end of these codes. The text has only digits, leading minus signs and blanks, and lies in
/// a `TextBlock` between two blanks, so it is safe to read beyond its ends.
std::uint32_t* read_codes(std::string_view text, std::uint32_t* codes,
                          InstructionSet instructions = best_instruction_set());

}  // namespace qwitness
