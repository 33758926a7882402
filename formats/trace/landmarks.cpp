#include "formats/trace/landmarks.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>

#include "core/limits.hpp"
#include "formats/trace/instruction_set.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace qwitness {
namespace {

/// The kinds of the characters of a chunk.
struct CharClasses {
  std::uint64_t newline;
  /// Space, tab, CR or LF.
  std::uint64_t blank;
  std::uint64_t zero;
  std::uint64_t minus;
  std::uint64_t digit;
};

CharClasses classify_portably(const char* text) {
  CharClasses chunk{};
  for (unsigned bit = 0; bit < LandmarkFinder::chunk_size; ++bit) {
    const char c = *text++;
    const auto mark = [bit](bool set) { return static_cast<std::uint64_t>(set) << bit; };
    chunk.newline |= mark(c == '\n');
    chunk.blank |= mark(c == ' ' || c == '\n' || c == '\t' || c == '\r');
    chunk.zero |= mark(c == '0');
    chunk.minus |= mark(c == '-');
    chunk.digit |= mark(c >= '0' && c <= '9');
  }
  return chunk;
}

#if defined(__x86_64__)

/// Indexed by the low half of a byte, this gives back the byte itself only for the four blanks.
inline __m128i table_of_blanks() {
  return _mm_setr_epi8(' ', 0, 0, 0, 0, 0, 0, 0, 0, '\t', '\n', 0, 0, '\r', 0, 0);
}

/// One bit for each of the 32 bytes of a comparison's result, from bit `shift` on.
QWITNESS_AVX2 std::uint64_t bits(__m256i matches, unsigned shift) {
  return std::uint64_t{static_cast<std::uint32_t>(_mm256_movemask_epi8(matches))} << shift;
}

QWITNESS_AVX2 CharClasses classify_with_avx2(const char* text) {
  const __m256i blanks = _mm256_broadcastsi128_si256(table_of_blanks());
  CharClasses chunk{};
#pragma GCC unroll 2
  for (unsigned shift = 0; shift < 64; shift += 32) {
    const __m256i chars = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(text + shift));
    chunk.newline |= bits(_mm256_cmpeq_epi8(chars, _mm256_set1_epi8('\n')), shift);
    chunk.blank |= bits(_mm256_cmpeq_epi8(_mm256_shuffle_epi8(blanks, chars), chars), shift);
    chunk.zero |= bits(_mm256_cmpeq_epi8(chars, _mm256_set1_epi8('0')), shift);
    chunk.minus |= bits(_mm256_cmpeq_epi8(chars, _mm256_set1_epi8('-')), shift);
    chunk.digit |= bits(_mm256_cmpgt_epi8(chars, _mm256_set1_epi8('0' - 1)) &
                            _mm256_cmpgt_epi8(_mm256_set1_epi8('9' + 1), chars),
                        shift);
  }
  return chunk;
}

QWITNESS_AVX512 CharClasses classify_with_avx512(const char* text) {
  const __m512i blanks = _mm512_maskz_broadcast_i32x4(UINT16_MAX, table_of_blanks());
  const __m512i chars = _mm512_loadu_si512(text);
  const __m512i zeros = _mm512_set1_epi8('0');
  return {.newline = _mm512_cmpeq_epi8_mask(chars, _mm512_set1_epi8('\n')),
          .blank = _mm512_cmpeq_epi8_mask(_mm512_shuffle_epi8(blanks, chars), chars),
          .zero = _mm512_cmpeq_epi8_mask(chars, zeros),
          .minus = _mm512_cmpeq_epi8_mask(chars, _mm512_set1_epi8('-')),
          .digit = _mm512_cmplt_epu8_mask(_mm512_sub_epi8(chars, zeros), _mm512_set1_epi8(10))};
}

#endif

/// Has a bit in each number of 13 digits or more. The scan parses few of the literals, so a number that might
/// be beyond a limit is left to the StepReader. `before` has the blanks and minus signs of the last chunk.
std::uint64_t long_numbers(std::uint64_t digits, std::uint64_t before) {
  constexpr int long_digits = 13;
  static_assert(limits::trace_variable_number >= 999'999'999'999);
  // These have a bit at the end of each run of two, four and eight digits.
  const std::uint64_t two = digits & digits << 1;
  const std::uint64_t four = two & two << 2;
  const std::uint64_t eight = four & four << 4;
  // A run that the border cuts has at least seven digits on one side, which is rare and quick to see.
  constexpr std::uint64_t seven = 0x7F;
  if (eight == 0 && (digits & seven) != seven && before >> 57 != 0) [[likely]]
    return 0;
  const int across_chunks = std::countl_zero(before) + std::countr_one(digits);
  return (eight & eight << (long_digits - 8)) | (across_chunks >= long_digits ? digits & 1 : 0);
}

}  // namespace

/// The one loop, compiled for each instruction set.
struct LandmarkKernels {
  template <CharClasses (*Classify)(const char*)>
  static Landmarks* find(LandmarkFinder& stored, std::size_t chunks, Landmarks* found) {
    // A copy can stay in registers.
    LandmarkFinder finder = stored;
    for (; chunks > 0; --chunks, finder.position_ += LandmarkFinder::chunk_size) {
      const CharClasses chunk = Classify(finder.text_ + finder.position_);
      // A mask that is shifted by one tells of the character before, which may be the last of the last chunk.
      const std::uint64_t after_blank = chunk.blank << 1 | finder.blanks_ >> 63;
      const std::uint64_t after_minus = chunk.minus << 1 | finder.minuses_ >> 63;
      const std::uint64_t leading_zeros = chunk.zero & after_blank;
      const std::uint64_t after_leading_zero = leading_zeros << 1 | finder.leading_zeros_ >> 63;
      const std::uint64_t irregular = ~(chunk.digit | chunk.blank | (chunk.minus & after_blank)) |
                                      (after_minus & (chunk.blank | chunk.zero)) |
                                      (after_leading_zero & ~chunk.blank) |
                                      long_numbers(chunk.digit, finder.blanks_ | finder.minuses_);
      *found = {finder.position_, chunk.newline, leading_zeros, irregular};
      found += (chunk.newline | leading_zeros | irregular) != 0 ? 1 : 0;
      finder.blanks_ = chunk.blank;
      finder.minuses_ = chunk.minus;
      finder.leading_zeros_ = leading_zeros;
    }
    stored = finder;
    return found;
  }

#if defined(__x86_64__)
  [[gnu::flatten]] QWITNESS_AVX2 static Landmarks* with_avx2(LandmarkFinder& finder, std::size_t chunks,
                                                             Landmarks* found) {
    return find<classify_with_avx2>(finder, chunks, found);
  }
  [[gnu::flatten]] QWITNESS_AVX512 static Landmarks* with_avx512(LandmarkFinder& finder, std::size_t chunks,
                                                                 Landmarks* found) {
    return find<classify_with_avx512>(finder, chunks, found);
  }
#endif
};

Landmarks* LandmarkFinder::find(std::size_t chunks, Landmarks* found) {
#if defined(__x86_64__)
  if (instructions_ == InstructionSet::Avx512) return LandmarkKernels::with_avx512(*this, chunks, found);
  if (instructions_ == InstructionSet::Avx2) return LandmarkKernels::with_avx2(*this, chunks, found);
#endif
  return LandmarkKernels::find<classify_portably>(*this, chunks, found);
}

}  // namespace qwitness
