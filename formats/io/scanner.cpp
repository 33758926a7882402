#include "formats/io/scanner.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "core/formatted.hpp"
#include "core/limits.hpp"
#include "core/names.hpp"
#include "formats/io/bytes.hpp"

namespace qwitness {
namespace {

constexpr char dos_end_of_file = '\x1A';

bool is_separator(char character) {
  return character == ' ' || (character >= '\t' && character <= '\r') || character == dos_end_of_file;
}

}  // namespace

std::string in_quotes(std::string_view text, std::size_t shown) {
  std::string result = "`";
  for (const char character : text.substr(0, shown)) {
    result += character >= ' ' && character <= '~'
                  ? std::string(1, character)
                  : formatted("\\x{:02X}", static_cast<unsigned char>(character));
  }
  return result + (text.size() > shown ? "...`" : "`");
}

Scanner::Scanner(ByteSource& source, std::string name, std::uint64_t offset)
    : source_(source),
      name_(std::move(name)),
      buffer_(1 << 15),
      next_(buffer_.data()),
      end_(next_),
      buffer_offset_(offset) {}

std::string Scanner::place() const {
  return place_ ? place_(offset()) : formatted("{}:{}", name_, line_);
}

bool Scanner::fill(std::size_t wanted) {
  auto size = static_cast<std::size_t>(end_ - next_);
  if (size >= wanted || exhausted_) return size > 0;
  buffer_offset_ = offset();
  std::memmove(buffer_.data(), next_, size);
  while (size < wanted && !exhausted_) {
    const std::size_t count = source_.read(std::span(buffer_).subspan(size, buffer_.size() - size - 1));
    exhausted_ = count == 0;
    size += count;
  }
  buffer_[size] = '\0';
  next_ = buffer_.data();
  end_ = next_ + size;
  return size > 0;
}

bool Scanner::skip_separator() {
  if (peek() == end || !is_separator(*next_)) return false;
  const char skipped = *next_++;
  if (skipped == '\n' || (skipped == '\r' && peek() != '\n')) ++line_;
  return true;
}

int Scanner::skip_any_space() {
  for (int next = skip_blanks();; next = skip_blanks()) {
    if (next > ' ' || !skip_separator()) return next;
  }
}

void Scanner::skip_to_line_end() {
  while (!at_line_end()) advance();
}

std::string Scanner::rest_of_line() {
  std::string text;
  for (skip_blanks(); !at_line_end(); advance()) {
    if (text.size() <= limits::word_length) text += *next_;
  }
  while (!text.empty() && is_separator(text.back())) text.pop_back();
  return text;
}

std::string_view Scanner::word(std::string_view stops) {
  fill(limits::word_length + 1);
  const char* first = next_;
  next_ = std::find_if(next_, end_,
                       [&](char c) { return is_separator(c) || stops.find(c) != std::string_view::npos; });
  const std::string_view text(first, next_);
  if (text.size() > limits::word_length)
    fail("{} is longer than {} bytes", in_quotes(text), limits::word_length);
  return text;
}

std::int64_t Scanner::unusual_integer(std::string_view what, std::uint64_t largest) {
  if (peek() == end) fail("the file ends where {} should follow; it looks cut off", what);
  const std::string_view text = word();
  if (text.empty()) fail("expected {} before the end of the line", what);
  const bool negative = text.starts_with('-');
  const std::string_view digits = text.substr(negative || text.starts_with('+') ? 1 : 0);
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
    fail("expected {}, found {}{}", what, in_quotes(text), peek() == end ? "; the file looks cut off" : "");
  }
  const std::optional<std::uint64_t> value = parse_number(digits);
  if (!value || *value > largest)
    fail("{} is too large for {}; the limit is {}", in_quotes(text), what, largest);
  if (negative && *value == 0) fail("expected {}, found {}", what, in_quotes(text));
  return negative ? -static_cast<std::int64_t>(*value) : static_cast<std::int64_t>(*value);
}

std::uint64_t Scanner::natural(std::string_view what, std::uint64_t largest) {
  const std::int64_t value = integer(what, largest);
  if (value < 0) fail("expected {}, found {}", what, value);
  return static_cast<std::uint64_t>(value);
}

std::uint64_t Scanner::varint(std::string_view what) {
  std::uint64_t value = 0;
  for (unsigned shift = 0; shift < 63; shift += 7) {
    const int byte = peek();
    if (byte == end) fail("the file ends where {} should follow; it looks cut off", what);
    advance();
    value |= static_cast<std::uint64_t>(byte & 0x7F) << shift;
    if (byte < 0x80) return value;
  }
  fail("{} has more than 63 bits", what);
}

std::int64_t Scanner::signed_varint(std::string_view what, std::uint64_t largest) {
  const std::uint64_t code = varint(what);
  if (code == 1) fail("expected {}, found -0", what);
  if (code / 2 > largest) fail("{} is too large for {}; the limit is {}", code / 2, what, largest);
  return static_cast<std::int64_t>(code / 2) * (code % 2 == 0 ? 1 : -1);
}

}  // namespace qwitness
