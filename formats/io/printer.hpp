#pragma once

#include <charconv>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "core/stopping.hpp"
#include "formats/io/bytes.hpp"

namespace qwitness {

/// Buffers text and numbers for a sink. What is not flushed is lost.
class Printer {
 public:
  explicit Printer(ByteSink& sink) : sink_(sink), buffer_(1 << 16) {}

  Printer& operator<<(char character) {
    make_room(1);
    buffer_[used_++] = character;
    return *this;
  }

  Printer& operator<<(std::string_view text) {
    for (const char character : text) *this << character;
    return *this;
  }

  template <std::integral Number>
  Printer& operator<<(Number number) {
    // The characters of the longest 64-bit number.
    constexpr std::size_t longest = 20;
    make_room(longest);
    char* start = buffer_.data() + used_;
    used_ += static_cast<std::size_t>(std::to_chars(start, start + longest, number).ptr - start);
    return *this;
  }

  /// Little-endian base 128, as binary QRP and binary AIGER have it.
  void varint(std::uint64_t number) {
    for (; number >= 0x80; number >>= 7) *this << static_cast<char>(number | 0x80);
    *this << static_cast<char>(number);
  }

  void flush() {
    stopping_point();
    sink_.write({buffer_.data(), used_});
    used_ = 0;
  }

 private:
  void make_room(std::size_t size) {
    if (buffer_.size() - used_ < size) flush();
  }

  ByteSink& sink_;
  std::vector<char> buffer_;
  std::size_t used_ = 0;
};

}  // namespace qwitness
