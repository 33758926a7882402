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
#include "formats/trace/landmarks.hpp"

namespace qwitness {

/// A piece of a trace in memory, for parsers that read many characters at once. Blanks pad it, by one chunk
/// before and two behind, so that they may read past either end without a test.
class TextBlock {
 public:
  static constexpr std::size_t chunk_size = LandmarkFinder::chunk_size;
  /// Any number of so many digits fits in 64 bits.
  static constexpr std::ptrdiff_t safe_digits = 19;

  void clear() { size_ = 0; }
  void append(const ByteStore& store, std::uint64_t offset, std::size_t count) {
    if (buffer_.size() < size_ + count + 3 * chunk_size) buffer_.resize(size_ + count + 3 * chunk_size, ' ');
    store.read(offset, std::span(buffer_).subspan(chunk_size + size_, count));
    size_ += count;
    std::memset(buffer_.data() + chunk_size + size_, ' ', 2 * chunk_size);
  }

  std::string_view text() const { return {buffer_.data() + chunk_size, size_}; }

  /// Calls `visit(landmarks)` for each chunk that begins in [first, last) and has any. A line must begin at
  /// `first`.
  template <class Visit>
  void for_each_landmark(std::size_t first, std::size_t last, Visit visit) const {
    constexpr std::size_t batch = LandmarkFinder::most_chunks;
    Landmarks found[batch];  // NOLINT(*-c-arrays): must stay uninitialised, or short steps pay for it
    for (LandmarkFinder finder(text().data(), first); finder.position() < last;) {
      const std::size_t chunks = std::min(batch, (last - finder.position() + chunk_size - 1) / chunk_size);
      for (const Landmarks& landmarks : std::span(found, finder.find(chunks, found))) visit(landmarks);
    }
  }

  struct Number {
    std::uint64_t magnitude;
    /// Where its digits begin.
    const char* first;
  };

  /// The number whose digits end just before `last`, in a text of only digits, minus signs and blanks. Too
  /// many digits give UINT64_MAX. Up to seven are converted without a loop, as the bytes of one 64-bit
  /// integer.
  [[gnu::always_inline]] static Number number_before(const char* last) {
    std::uint64_t chars = 0;
    std::memcpy(&chars, last - sizeof chars, sizeof chars);
    // Among those characters, just the digits have the bit 0x10.
    const std::uint64_t non_digits = ~chars & 0x1010101010101010;
    if (std::endian::native != std::endian::little || non_digits == 0) return long_number_before(last);
    // The last character is the highest byte. So this is 8 times the number of digits.
    const int digit_bits = std::countl_zero(non_digits) - 3;
    // Keeps the values of those digits, and then joins neighbours to groups of two, four and eight digits.
    std::uint64_t value = chars & 0x0F0F0F0F0F0F0F0F & ~(UINT64_MAX >> digit_bits);
    value = (value * (1 + (10 << 8)) >> 8) & 0x00FF00FF00FF00FF;
    value = (value * (1 + (100 << 16)) >> 16) & 0x0000FFFF0000FFFF;
    return {value * (1 + (std::uint64_t{10000} << 32)) >> 32, last - digit_bits / 8};
  }

 private:
  [[gnu::noinline]] static Number long_number_before(const char* last) {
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
