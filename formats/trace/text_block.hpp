#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <vector>

#include "formats/io/bytes.hpp"
#include "formats/trace/char_classes.hpp"

namespace qwitness {

/// Text from a store, with blanks on both sides so that it can be read in whole machine words.
class TextBlock {
 public:
  static constexpr std::size_t word_size = 64;

  void clear() { size_ = 0; }
  void append(const ByteStore& store, std::uint64_t offset, std::size_t count) {
    if (buffer_.size() < size_ + count + 3 * word_size) buffer_.resize(size_ + count + 3 * word_size, ' ');
    store.read(offset, std::span(buffer_).subspan(word_size + size_, count));
    size_ += count;
    std::memset(buffer_.data() + word_size + size_, ' ', 2 * word_size);
  }

  std::string_view text() const { return {buffer_.data() + word_size, size_}; }

  /// Calls `visit(position, classes)` for each 64 characters that begin in [first, last).
  template <class Visit>
  void for_each_word(std::size_t first, std::size_t last, Visit visit) const {
    constexpr std::size_t batch = 64;
    CharClasses classes[batch];  // NOLINT(*-c-arrays): must stay uninitialised, or short steps pay for it
    while (first < last) {
      const std::size_t words = std::min(batch, (last - first + word_size - 1) / word_size);
      classify(text().data() + first, std::span(classes, words));
      for (std::size_t i = 0; i < words; ++i, first += word_size) visit(first, classes[i]);
    }
  }

  struct Number {
    std::uint64_t magnitude;
    /// Where its digits begin.
    const char* first;
  };

  /// The digits that end just before `last`, in text without foreign characters. Too many give UINT64_MAX.
  [[gnu::always_inline]] static Number number_before(const char* last) {
    std::uint64_t chars = 0;
    std::memcpy(&chars, last - sizeof chars, sizeof chars);
    const std::uint64_t non_digits = ~chars & 0x1010101010101010;
    if (std::endian::native != std::endian::little || non_digits == 0) return long_number_before(last);
    const int digit_bits = std::countl_zero(non_digits) - 3;
    std::uint64_t value = chars & 0x0F0F0F0F0F0F0F0F & ~(UINT64_MAX >> digit_bits);
    value = (value * (1 + (10 << 8)) >> 8) & 0x00FF00FF00FF00FF;
    value = (value * (1 + (100 << 16)) >> 16) & 0x0000FFFF0000FFFF;
    return {value * (1 + (std::uint64_t{10000} << 32)) >> 32, last - digit_bits / 8};
  }

 private:
  [[gnu::noinline]] static Number long_number_before(const char* last) {
    constexpr std::ptrdiff_t safe_digits = 19;
    const char* first = last;
    while (first[-1] >= '0' && first[-1] <= '9') --first;
    std::uint64_t value = 0;
    for (const char* digit = first; digit != last; ++digit)
      value = 10 * value + static_cast<std::uint64_t>(*digit - '0');
    return {last - first > safe_digits ? UINT64_MAX : value, first};
  }

  std::vector<char> buffer_;
  std::size_t size_ = 0;
};

}  // namespace qwitness
