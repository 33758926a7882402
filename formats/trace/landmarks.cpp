#include "formats/trace/landmarks.hpp"

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <span>

#include "core/limits.hpp"
#include "formats/trace/instruction_set.hpp"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace qwitness {
namespace {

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

/// A mask of each of four successive chunks, as a vector of the compiler. A wider one is slow with AVX2.
using Masks [[gnu::vector_size(32)]] = std::uint64_t;
constexpr std::size_t masks_at_once = sizeof(Masks) / sizeof(std::uint64_t);

/// One mask for each chunk of a call. Entry 0 is of the chunk before.
using Column = std::array<std::uint64_t, LandmarkFinder::most_chunks + 1>;
static_assert(LandmarkFinder::most_chunks % masks_at_once == 0);

/// The `CharClasses` of many chunks, and what follows from them.
struct Columns {
  Column newline, blank, zero, minus, digit;
  Column leading_zero, irregular, any_landmark;
};

/// The `CharClasses` of four chunks, from chunk `first` on.
struct FourClasses {
  FourClasses(const Columns& columns, std::size_t first) {
    std::memcpy(&newline, &columns.newline[first], sizeof(Masks));
    std::memcpy(&blank, &columns.blank[first], sizeof(Masks));
    std::memcpy(&zero, &columns.zero[first], sizeof(Masks));
    std::memcpy(&minus, &columns.minus[first], sizeof(Masks));
    std::memcpy(&digit, &columns.digit[first], sizeof(Masks));
  }

  Masks newline{}, blank{}, zero{}, minus{}, digit{};
};

/// Leaves a bit at the end of each run of 13 digits. The scan parses few of the literals, so such a number,
/// which might be beyond a limit, is left to the StepReader.
void keep_long_runs(Masks& digits) {
  static_assert(limits::trace_variable_number >= 999'999'999'999);
  // This finds the runs of 2, 4, 8 and 13 in turn.
  for (const int more : {1, 2, 4, 5}) digits &= digits << more;
}

/// Fills the last three columns for four chunks, from chunk `first` on.
void combine_classes(Columns& columns, std::size_t first) {
  const FourClasses own(columns, first);
  const FourClasses before(columns, first - 1);
  // A mask that is shifted by one tells of the character before, which may be the last of the chunk before.
  const Masks after_blank = own.blank << 1 | before.blank >> 63;
  const Masks after_minus = own.minus << 1 | before.minus >> 63;
  const Masks leading_zero = own.zero & after_blank;
  const Masks after_leading_zero = leading_zero << 1 | (before.zero & before.blank << 1) >> 63;
  Masks long_within = own.digit;
  keep_long_runs(long_within);
  // A long run within twelve characters on either side of the border must cross it, and is marked there.
  constexpr int side = 12;
  Masks long_across = (own.digit << side | before.digit >> (64 - side)) << (64 - 2 * side);
  keep_long_runs(long_across);
  const Masks irregular = ~(own.digit | own.blank | (own.minus & after_blank)) |
                          (after_minus & (own.blank | own.zero)) | (after_leading_zero & ~own.blank) |
                          long_within | long_across >> (64 - side);
  const Masks any_landmark = own.newline | leading_zero | irregular;
  std::memcpy(&columns.leading_zero[first], &leading_zero, sizeof(Masks));
  std::memcpy(&columns.irregular[first], &irregular, sizeof(Masks));
  std::memcpy(&columns.any_landmark[first], &any_landmark, sizeof(Masks));
}

}  // namespace

/// The one loop, compiled for each instruction set.
struct LandmarkKernels {
  template <CharClasses (*Classify)(const char*)>
  static Landmarks* find(LandmarkFinder& finder, std::size_t chunks, Landmarks* found) {
    assert(chunks <= LandmarkFinder::most_chunks);
    Columns columns;  // NOLINT(*-member-init): must stay uninitialised, or a short text pays for it
    const auto enter = [&](std::size_t i, const CharClasses& chunk) {
      columns.newline[i] = chunk.newline;
      columns.blank[i] = chunk.blank;
      columns.zero[i] = chunk.zero;
      columns.minus[i] = chunk.minus;
      columns.digit[i] = chunk.digit;
    };
    const std::size_t first = finder.position_;
    const auto position = [first](std::size_t i) { return first + (i - 1) * LandmarkFinder::chunk_size; };
    const char* const text = finder.text_;
    enter(0, finder.last_);
    for (std::size_t i = 1; i <= chunks; ++i) enter(i, Classify(text + position(i)));
    for (std::size_t i = chunks; i % masks_at_once != 0; ++i) enter(i + 1, {});
    for (std::size_t i = 1; i <= chunks; i += masks_at_once) combine_classes(columns, i);
    Landmarks* const first_found = found;
    for (std::size_t i = 1; i <= chunks; ++i) {
      // Only the index is written for each chunk, since most have no landmark.
      found->position = i;
      found += columns.any_landmark[i] != 0 ? 1 : 0;
    }
    for (Landmarks& landmarks : std::span(first_found, found)) {
      const std::size_t i = landmarks.position;
      landmarks = {position(i), columns.newline[i], columns.leading_zero[i], columns.irregular[i]};
    }
    finder.position_ = position(chunks + 1);
    finder.last_ = {0, columns.blank[chunks], columns.zero[chunks], columns.minus[chunks],
                    columns.digit[chunks]};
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
