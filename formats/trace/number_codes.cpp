#include "formats/trace/number_codes.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "formats/trace/instruction_set.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace qwitness {
namespace {

#if defined(__x86_64__)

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

/// As `four_codes`, for eight numbers. Each lane of `lasts` has, eight times over, the position of a number's
/// last character in `chars`. The characters of `before` precede those.
QWITNESS_AVX512 inline __m256i eight_codes(__m512i before, __m512i chars, __m512i lasts) {
  constexpr __mmask8 all = UINT8_MAX;
  const __m512i reversed =
      _mm512_permutex2var_epi8(chars, _mm512_sub_epi8(lasts, _mm512_set1_epi64(0x0706050403020100)), before);
  const __m512i others = _mm512_movm_epi8(_mm512_cmplt_epi8_mask(reversed, _mm512_set1_epi8('0')));
  const __m512i borrowed = _mm512_sub_epi64(others, _mm512_set1_epi64(1));
  const __m512i digits = ~others & borrowed & reversed & _mm512_set1_epi8(0x0F);
  const __m512i minus = _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(reversed, _mm512_set1_epi8('-')));
  const __m512i halves = _mm512_madd_epi16(_mm512_maddubs_epi16(digits, _mm512_set1_epi16(10 << 8 | 1)),
                                           _mm512_set1_epi32(200 << 16 | 2));
  const __m512i doubled = _mm512_add_epi64(
      halves,
      _mm512_maskz_mul_epu32(all, _mm512_maskz_srli_epi64(all, halves, 32), _mm512_set1_epi64(10000)));
  const __m512i codes = _mm512_mask_add_epi64(doubled, _mm512_test_epi64_mask(minus, others ^ borrowed),
                                              doubled, _mm512_set1_epi64(1));
  return _mm512_mask_cvtepi64_epi32(_mm256_set1_epi32(-1), _mm512_test_epi64_mask(others, others), codes);
}

/// The numbers of 64 characters go into their lanes by a permutation, and so with no load of their own.
QWITNESS_AVX512 std::uint32_t* read_codes_with_avx512(std::string_view text, std::uint32_t* codes) {
  constexpr std::int64_t each_byte = 0x0101010101010101;
  constexpr __mmask64 all = UINT64_MAX;
  // Byte i of `lanes` is i / 8, the number of its lane. Byte i of `previous` is i - 1, where a number ends if
  // character i is the blank behind it.
  const __m512i lanes = _mm512_setr_epi64(0, each_byte, 2 * each_byte, 3 * each_byte, 4 * each_byte,
                                          5 * each_byte, 6 * each_byte, 7 * each_byte);
  const __m512i previous =
      _mm512_add_epi8(_mm512_slli_epi16(lanes, 3), _mm512_set1_epi64(0x06050403020100FF));
  __m512i before = _mm512_set1_epi8(' ');
  std::uint64_t previous_blank = 1;
  for (std::size_t position = 0; position <= text.size(); position += 64) {
    const __m512i chars = _mm512_loadu_si512(text.data() + position);
    const std::uint64_t blanks = _mm512_cmple_epi8_mask(chars, _mm512_set1_epi8(' '));
    std::uint64_t ends = blanks & ~(blanks << 1 | previous_blank);
    previous_blank = blanks >> 63;
    if (text.size() - position < 63) ends &= (std::uint64_t{2} << (text.size() - position)) - 1;
    const __m512i lasts = _mm512_maskz_compress_epi8(ends, previous);
    std::uint32_t* const last = codes + _mm_popcnt_u64(ends);
    // Sixteen at a time make the count of rounds easier to foresee.
    for (__m512i next = lanes; codes < last;) {
      for (int half = 0; half < 2; ++half, codes += 8, next = _mm512_add_epi8(next, _mm512_set1_epi8(8)))
        _mm256_storeu_si256(reinterpret_cast<__m256i*>(codes),
                            eight_codes(before, chars, _mm512_maskz_permutexvar_epi8(all, next, lasts)));
    }
    codes = last;
    before = chars;
  }
  return codes;
}
#endif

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

}  // namespace

std::uint32_t* read_codes(std::string_view text, std::uint32_t* codes,
                          [[maybe_unused]] InstructionSet instructions) {
#if defined(__x86_64__)
  if (instructions == InstructionSet::Avx512) return read_codes_with_avx512(text, codes);
  if (instructions == InstructionSet::Avx2) return read_codes_with_avx2(text, codes);
#endif
  return read_codes_portably(text, codes);
}

}  // namespace qwitness
