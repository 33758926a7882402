#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "formats/io/bytes.hpp"

namespace qwitness {

/// Text from a file, fit for a message: quoted, shortened, and with anything but printable ASCII escaped.
std::string in_quotes(std::string_view text, std::size_t shown = 40);

/// Splits bytes into words and numbers, and knows where it is. A line ends in LF, CRLF or CR.
class Scanner {
 public:
  static constexpr int end = -1;

  /// `offset` is where the source's first byte stands in its file.
  Scanner(ByteSource& source, std::string name, std::uint64_t offset = 0);

  /// For scanners that start in mid-file or read binary data, where they cannot count lines.
  void locate_by(std::function<std::string(std::uint64_t offset)> place) { place_ = std::move(place); }
  std::uint64_t offset() const { return buffer_offset_ + static_cast<std::uint64_t>(next_ - buffer_.data()); }
  std::uint64_t line() const { return line_; }
  std::string place() const;

  template <class... Arguments>
  [[noreturn]] void fail(fmt::format_string<Arguments...> format, Arguments&&... arguments) const {
    throw InputError("{}: {}", place(), formatted(format, std::forward<Arguments>(arguments)...));
  }

  int peek() { return next_ != end_ || fill(1) ? static_cast<unsigned char>(*next_) : end; }
  /// Past the byte that `peek` gave.
  void advance() { ++next_; }
  bool at_line_end() { return peek() == '\n' || peek() == '\r' || peek() == end; }

  /// Skips spaces and tabs, and `skip_space` line ends too. Each returns the byte at which it stops.
  int skip_blanks() {
    while (peek() == ' ' || peek() == '\t') advance();
    return peek();
  }
  int skip_space() {
    // The usual case, a single space or line feed. A zero byte follows the buffer.
    if ((*next_ == ' ' || *next_ == '\n') && next_[1] > ' ') line_ += *next_++ == '\n' ? 1U : 0U;
    return *next_ > ' ' ? *next_ : skip_any_space();
  }

  /// Also skips what follows a word that begins with `c` or `#` on its line.
  int skip_space_and_comments() {
    for (int next = skip_space();; next = skip_space()) {
      if (next != 'c' && next != '#') return next;
      skip_to_line_end();
    }
  }
  void skip_to_line_end();
  std::string rest_of_line();

  /// Up to the next space or one of `stops`. Valid until the scanner moves on.
  std::string_view word(std::string_view stops = {});
  /// A whole word, at most `largest` in magnitude. `what` names it in errors.
  std::int64_t integer(std::string_view what, std::uint64_t largest);
  std::uint64_t natural(std::string_view what, std::uint64_t largest);
  /// Little-endian base 128, below 2^63.
  std::uint64_t varint(std::string_view what);
  /// A varint of twice the magnitude, plus 1 if negative.
  std::int64_t signed_varint(std::string_view what, std::uint64_t largest);

 private:
  /// Reads until the buffer has `wanted` bytes, or the source has no more. False if the buffer is empty.
  bool fill(std::size_t wanted);
  bool skip_separator();
  int skip_any_space();
  /// The slow path of `integer`: a number at the end of the buffer, one in a rare form, or a fault.
  std::int64_t unusual_integer(std::string_view what, std::uint64_t largest);

  ByteSource& source_;
  std::string name_;
  std::function<std::string(std::uint64_t)> place_;
  std::vector<char> buffer_;
  const char* next_;
  const char* end_;
  std::uint64_t buffer_offset_;
  std::uint64_t line_ = 1;
  bool exhausted_ = false;
};

inline std::int64_t Scanner::integer(std::string_view what, std::uint64_t largest) {
  // So many digits cannot overflow. The loop needs no test for the end, since the buffer ends in a zero byte.
  constexpr std::ptrdiff_t safe_digits = 18;
  const bool negative = *next_ == '-';
  const char* first = next_ + (negative ? 1 : 0);
  const char* digit = first;
  std::uint64_t value = 0;
  for (; *digit >= '0' && *digit <= '9'; ++digit)
    value = 10 * value + static_cast<std::uint64_t>(*digit - '0');
  if (digit == first || digit - first > safe_digits || (*digit != ' ' && *digit != '\n') || value > largest ||
      (negative && value == 0)) {
    return unusual_integer(what, largest);
  }
  next_ = digit;
  return negative ? -static_cast<std::int64_t>(value) : static_cast<std::int64_t>(value);
}

}  // namespace qwitness
