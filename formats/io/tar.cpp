#include "formats/io/tar.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/limits.hpp"
#include "core/names.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {
namespace {

/// A field of the header block that stands before each member of the archive, as POSIX has it for `pax`.
struct TarField {
  std::size_t offset;
  std::size_t size;
  std::string_view of(std::string_view header) const { return header.substr(offset, size); }
};
constexpr TarField name_field{0, 100};
constexpr TarField size_field{124, 12};
constexpr TarField checksum_field{148, 8};
constexpr std::size_t type_offset = 156;

std::string_view up_to_zero(std::string_view text) {
  return text.substr(0, text.find('\0'));
}

bool is_all_zero(std::string_view bytes) {
  return bytes.find_first_not_of('\0') == std::string_view::npos;
}

/// Octal text or, as GNU tar writes sizes from 8 GiB on, big-endian bytes behind a mark.
std::optional<std::uint64_t> tar_number(std::string_view field) {
  std::uint64_t value = 0;
  if (field.front() == '\x80') {
    for (const char byte : field.substr(1)) {
      // One more byte would take the value beyond 63 bits.
      if (value >> 55 != 0) return std::nullopt;
      value = value << 8 | static_cast<unsigned char>(byte);
    }
    return value;
  }
  field.remove_prefix(std::min(field.find_first_not_of(' '), field.size()));
  const char* const last = field.data() + field.size();
  const auto [end, error] = std::from_chars(field.data(), last, value, 8);
  if (error != std::errc{} || (end != last && *end != ' ' && *end != '\0')) return std::nullopt;
  return value;
}

class TarReader final : public ByteSource {
 public:
  explicit TarReader(Input archive) : archive_(std::move(archive)) {
    const std::optional<Member> first = next_file();
    if (!first) fail("holds no file");
    file_ = *first;
    left_ = file_.size;
  }

  std::size_t read(std::span<char> buffer) override {
    if (left_ == 0) {
      if (!has_ended_) {
        has_ended_ = true;
        require_no_other_file();
      }
      return 0;
    }
    const std::size_t count = archive_.read(buffer.first(std::min<std::uint64_t>(buffer.size(), left_)));
    if (count == 0) fail("is cut off");
    left_ -= count;
    offset_ += count;
    return count;
  }

 private:
  struct Member {
    std::string name;
    std::uint64_t size = 0;
  };
  /// What an extended header says of the member after it.
  struct Overrides {
    std::optional<std::string> name;
    std::optional<std::uint64_t> size;
  };

  [[noreturn]] void fail(std::string_view what) const {
    throw InputError("{}: byte {}: the tar archive {}", archive_.name(), offset_, what);
  }

  /// Reads up to the content of the next member that counts as a file.
  std::optional<Member> next_file() {
    Overrides overrides;
    while (const std::optional<std::string> header = next_header()) {
      // GNU tar leaves the size of a volume's label empty.
      const std::string_view size_text = size_field.of(*header);
      const std::optional<std::uint64_t> size = is_all_zero(size_text) ? 0 : tar_number(size_text);
      if (!size) fail("has a header without a size");
      // The types: x is a pax header and L a long name of GNU tar, both for the next member. g is a global
      // pax header, K a long link name and V a volume's label. 5 is a folder, and 0, a zero byte and 7 are
      // plain files.
      const char type = (*header)[type_offset];
      if (type == 'x') {
        read_pax_records(take_extension(*size), overrides);
      } else if (type == 'L') {
        overrides.name = up_to_zero(take_extension(*size));
      } else if (type == 'g' || type == 'K' || type == 'V') {
        skip(*size);
      } else {
        const Member member{overrides.name.value_or(std::string(up_to_zero(name_field.of(*header)))),
                            overrides.size.value_or(*size)};
        if (counts_as_file(member, type)) return member;
        if (type != '5') skip(member.size);
        overrides = {};
      }
    }
    return std::nullopt;
  }

  bool counts_as_file(const Member& member, char type) const {
    const std::string_view name = member.name;
    // An incremental archive has type D for its folders.
    if (type == '5' || type == 'D' || (name.ends_with('/') && member.size == 0)) return false;
    if (type != '0' && type != '\0' && type != '7')
      fail(formatted("holds {}, which is no plain file; unpack it first", in_quotes(name)));
    // macOS adds a file `._NAME` for the attributes of each file.
    return !name.substr(name.rfind('/') + 1).starts_with("._");
  }

  /// Nothing at the end of the archive.
  std::optional<std::string> next_header() {
    skip((tar_block_size - offset_ % tar_block_size) % tar_block_size);
    if (archive_.peek(1).empty()) return std::nullopt;
    std::string header = take(tar_block_size);
    if (is_all_zero(header)) return std::nullopt;
    if (!begins_tar(header)) fail("is corrupt: a header has the wrong checksum");
    return header;
  }

  /// Each record is `LENGTH KEY=VALUE` and a newline, and its length counts all of that.
  void read_pax_records(std::string_view records, Overrides& overrides) const {
    while (!records.empty()) {
      const std::size_t space = records.find(' ');
      const std::uint64_t length = parse_number(records.substr(0, space)).value_or(0);
      if (space == std::string_view::npos || length < space + 2 || length > records.size())
        fail("has a malformed extended header");
      const std::string_view record = records.substr(space + 1, length - space - 2);
      const std::string_view value = record.substr(record.find('=') + 1);
      if (record.starts_with("GNU.sparse.")) fail("holds a sparse file; unpack it first");
      if (record.starts_with("path=")) overrides.name = value;
      if (record.starts_with("size=")) {
        overrides.size = parse_number(value);
        if (!overrides.size) fail("has an extended header with a malformed size");
      }
      records.remove_prefix(length);
    }
  }

  /// A second file could be the evidence that the user means, so it must not go unnoticed.
  void require_no_other_file() {
    if (const std::optional<Member> other = next_file()) {
      fail(formatted("holds more than one file: {} and {}; unpack it, and give one of them",
                     in_quotes(file_.name), in_quotes(other->name)));
    }
    // Reading on to the end also lets a compression around the archive check its sum.
    std::array<char, tar_block_size> block{};
    while (const std::size_t count = archive_.read(block)) {
      if (!is_all_zero({block.data(), count})) fail("goes on after its end");
      offset_ += count;
    }
  }

  std::string take_extension(std::uint64_t size) {
    if (size > limits::tar_header_bytes)
      fail(formatted("has an extended header of more than {} bytes", limits::tar_header_bytes));
    return take(size);
  }

  std::string take(std::size_t size) {
    std::string bytes(size, '\0');
    for (std::span<char> room = bytes; !room.empty();) {
      const std::size_t count = archive_.read(room);
      if (count == 0) fail("is cut off");
      room = room.subspan(count);
      offset_ += count;
    }
    return bytes;
  }

  void skip(std::uint64_t size) {
    while (size > 0) size -= take(std::min<std::uint64_t>(size, tar_block_size)).size();
  }

  Input archive_;
  std::uint64_t offset_ = 0;
  Member file_;
  /// The bytes of the file that are still unread.
  std::uint64_t left_ = 0;
  bool has_ended_ = false;
};

}  // namespace

bool begins_tar(std::string_view first_bytes) {
  // Text has no zero byte, while a header pads its fields with them.
  if (first_bytes.size() < tar_block_size || up_to_zero(first_bytes).size() >= tar_block_size) return false;
  // The sum takes its own field as spaces.
  std::uint64_t sum = checksum_field.size * ' ';
  for (const char byte : first_bytes.substr(0, tar_block_size)) sum += static_cast<unsigned char>(byte);
  for (const char byte : checksum_field.of(first_bytes)) sum -= static_cast<unsigned char>(byte);
  return tar_number(checksum_field.of(first_bytes)) == sum;
}

std::shared_ptr<ByteSource> only_file_of_tar(Input archive) {
  return std::make_shared<TarReader>(std::move(archive));
}

}  // namespace qwitness
