#include "formats/trace/char_classes.hpp"

#include <cstdint>
#include <span>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace qwitness {
namespace {

#if defined(__x86_64__)

/// One bit for each of the 32 bytes of a comparison's result, from bit `shift` on.
__attribute__((target("avx2"))) std::uint64_t bits(__m256i matches, unsigned shift) {
  return std::uint64_t{static_cast<std::uint32_t>(_mm256_movemask_epi8(matches))} << shift;
}

__attribute__((target("avx2"))) void classify_with_avx2(const char* text, std::span<CharClasses> classes) {
  // Indexed by the low half of a byte, this gives back the byte itself only for the four blanks.
  const __m256i blanks =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(' ', 0, 0, 0, 0, 0, 0, 0, 0, '\t', '\n', 0, 0, '\r', 0, 0));
  for (CharClasses& result : classes) {
    CharClasses word{};
    for (unsigned shift = 0; shift < 64; shift += 32, text += 32) {
      const __m256i chars = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(text));
      const __m256i blank = _mm256_cmpeq_epi8(_mm256_shuffle_epi8(blanks, chars), chars);
      const __m256i minus = _mm256_cmpeq_epi8(chars, _mm256_set1_epi8('-'));
      const __m256i digit = _mm256_and_si256(_mm256_cmpgt_epi8(chars, _mm256_set1_epi8('0' - 1)),
                                             _mm256_cmpgt_epi8(_mm256_set1_epi8('9' + 1), chars));
      word.newline |= bits(_mm256_cmpeq_epi8(chars, _mm256_set1_epi8('\n')), shift);
      word.zero |= bits(_mm256_cmpeq_epi8(chars, _mm256_set1_epi8('0')), shift);
      word.blank |= bits(blank, shift);
      word.minus |= bits(minus, shift);
      word.foreign |= bits(digit, shift);
    }
    // Up to here, `foreign` has collected the digits.
    word.foreign = ~(word.foreign | word.blank | word.minus);
    result = word;
  }
}

#endif

}  // namespace

void classify_portably(const char* text, std::span<CharClasses> classes) {
  for (CharClasses& result : classes) {
    CharClasses word{};
    for (unsigned bit = 0; bit < 64; ++bit) {
      const char c = *text++;
      const bool blank = c == ' ' || c == '\n' || c == '\t' || c == '\r';
      const auto mark = [bit](bool set) { return static_cast<std::uint64_t>(set) << bit; };
      word.newline |= mark(c == '\n');
      word.blank |= mark(blank);
      word.zero |= mark(c == '0');
      word.minus |= mark(c == '-');
      word.foreign |= mark(!blank && c != '-' && (c < '0' || c > '9'));
    }
    result = word;
  }
}

void classify(const char* text, std::span<CharClasses> classes) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) return classify_with_avx2(text, classes);
#endif
  classify_portably(text, classes);
}

}  // namespace qwitness
