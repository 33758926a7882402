#include "formats/trace/number_codes.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace qwitness {
namespace {

#if defined(__x86_64__)
#define QWITNESS_AVX2 __attribute__((target("avx2,bmi,popcnt")))

/// Bit i is set if character i of the next 32 is a blank.
QWITNESS_AVX2 std::uint64_t blanks_at(const char* text) {
  const __m256i chars = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(text));
  return static_cast<std::uint32_t>(
      _mm256_movemask_epi8(_mm256_cmpgt_epi8(_mm256_set1_epi8(' ' + 1), chars)));
}

/// The codes of the next four numbers. `ends` has a bit for the blank behind each number, and loses its four
/// lowest. Each number gets a *lane* of 64 bits, with its last eight characters. If `ends` has too few bits,
/// the remaining codes are junk.
QWITNESS_AVX2 inline __m128i four_codes(const char* text, std::uint64_t& ends) {
  const auto last_eight = [&]() QWITNESS_AVX2 {
    std::int64_t chars = 0;
    std::memcpy(&chars, text + _tzcnt_u64(ends) - sizeof chars, sizeof chars);
    ends = _blsr_u64(ends);
    return chars;
  };
  const std::array<std::int64_t, 4> words{last_eight(), last_eight(), last_eight(), last_eight()};
  const __m256i reversal =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8));
  const __m256i chars =
      _mm256_shuffle_epi8(_mm256_setr_epi64x(words[0], words[1], words[2], words[3]), reversal);
  // Reversed, each lane begins with the units. Subtracting 1 from the mask of the non-digits borrows up to
  // the first of them, and so marks the digits of this number, and the place of its sign.
  const __m256i others = _mm256_cmpgt_epi8(_mm256_set1_epi8('0'), chars);
  const __m256i borrowed = _mm256_sub_epi64(others, _mm256_set1_epi64x(1));
  const __m256i digits = _mm256_andnot_si256(others, borrowed) & chars & _mm256_set1_epi8(0x0F);
  const __m256i sign = _mm256_cmpeq_epi8(chars, _mm256_set1_epi8('-')) & (others ^ borrowed);
  // Joins digits to pairs, with the weights 1 and 10, and pairs to groups of four, with 2 and 200, which
  // doubles the value. The two groups are then joined with 1 and 10000.
  const __m256i halves = _mm256_madd_epi16(_mm256_maddubs_epi16(digits, _mm256_set1_epi16(10 << 8 | 1)),
                                           _mm256_set1_epi32(200 << 16 | 2));
  const __m256i doubled =
      _mm256_add_epi64(halves, _mm256_mul_epu32(_mm256_srli_epi64(halves, 32), _mm256_set1_epi64x(10000)));
  const __m256i zero = _mm256_setzero_si256();
  // A comparison that holds is -1. So this adds 1 for a sign, and gives `long_number` for eight digits.
  const __m256i codes =
      _mm256_sub_epi64(doubled, _mm256_cmpgt_epi64(sign, zero)) | _mm256_cmpeq_epi64(others, zero);
  // Packs the low halves of the four lanes.
  return _mm256_castsi256_si128(
      _mm256_permutevar8x32_epi32(codes, _mm256_setr_epi32(0, 2, 4, 6, 0, 0, 0, 0)));
}

/// Finds the ends of the numbers in 64 characters at a time, and decodes those numbers in fours.
QWITNESS_AVX2 std::uint32_t* read_codes_with_avx2(std::string_view text, std::uint32_t* codes) {
  std::uint64_t previous_blank = 1;
  for (std::size_t position = 0; position <= text.size(); position += 64) {
    const char* chars = text.data() + position;
    const std::uint64_t blanks = blanks_at(chars) | blanks_at(chars + 32) << 32;
    std::uint64_t ends = blanks & ~(blanks << 1 | previous_blank);
    previous_blank = blanks >> 63;
    // The last number ends at the blank just behind the text.
    if (text.size() - position < 63) ends &= (std::uint64_t{2} << (text.size() - position)) - 1;
    std::uint32_t* const last = codes + _mm_popcnt_u64(ends);
    for (; codes < last; codes += 4)
      _mm_storeu_si128(reinterpret_cast<__m128i*>(codes), four_codes(chars, ends));
    codes = last;
  }
  return codes;
}
#undef QWITNESS_AVX2
#endif

}  // namespace

std::uint32_t* read_codes_portably(std::string_view text, std::uint32_t* codes) {
  constexpr std::ptrdiff_t most_digits = 7;
  for (const char *next = text.data(), *end = next + text.size(); next < end; ++next) {
    if (*next <= ' ') continue;
    const std::uint32_t sign = *next == '-' ? 1 : 0;
    const char* first = next += sign;
    std::uint32_t value = 0;
    for (; *next >= '0' && next < end; ++next) value = 10 * value + static_cast<std::uint32_t>(*next - '0');
    *codes++ = next - first > most_digits ? long_number : 2 * value + sign;
  }
  return codes;
}

std::uint32_t* read_codes(std::string_view text, std::uint32_t* codes) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi"))
    return read_codes_with_avx2(text, codes);
#endif
  return read_codes_portably(text, codes);
}

}  // namespace qwitness
