#include "formats/csv_reader.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "formats/io/codec.hpp"
#include "formats/io/input.hpp"

namespace qwitness {
namespace {

std::optional<std::string> transcoded(std::string_view text, const char* encoding) {
  std::string result(3 * text.size(), '\0');
  std::span<char> room = result;
  if (make_transcoder(encoding)->step(text, room, Codec::Chunk::Last) == Codec::Status::Corrupt ||
      !text.empty())
    return std::nullopt;
  result.resize(result.size() - room.size());
  return result;
}

std::string read_as_unicode(Input& input) {
  std::string text;
  std::array<char, 1 << 14> buffer{};
  while (const std::size_t count = input.read(buffer)) text.append(buffer.data(), count);
  if (text.find('\0') != std::string::npos) {
    throw InputError("{}:1: this is no text; save a spreadsheet as CSV", input.name());
  }
  return transcoded(text, "UTF-8") ? text : transcoded(text, "WINDOWS-1252").value_or(text);
}

std::string trimmed(std::string_view cell) {
  constexpr std::array<std::string_view, 4> blanks{" ", "\t", "\x1A", "\xC2\xA0"};
  for (std::size_t before = SIZE_MAX; cell.size() < before;) {
    before = cell.size();
    for (const std::string_view blank : blanks) {
      if (cell.starts_with(blank)) cell.remove_prefix(blank.size());
      if (cell.ends_with(blank)) cell.remove_suffix(blank.size());
    }
  }
  return std::string(cell);
}

class CsvReader {
 public:
  CsvReader(std::string_view text, std::string name) : rest_(text), name_(std::move(name)) {}

  std::vector<CsvRow> read() {
    std::vector<CsvRow> rows;
    for (; !rest_.empty(); skip_line_end()) {
      const std::string_view line = rest_.substr(0, rest_.find_first_of("\r\n"));
      const bool names_separator = rows.empty() && line.size() == 5 && line.starts_with("sep=");
      if (names_separator) stated_separator_ = line.back();
      if (names_separator || line.starts_with('#')) {
        rest_.remove_prefix(line.size());
        continue;
      }
      if (rows.empty()) separator_ = stated_separator_.value_or(likeliest_separator(line));
      CsvRow row{line_, {read_cell()}};
      while (accept(separator_)) row.cells.push_back(read_cell());
      if (!std::ranges::all_of(row.cells, &std::string::empty)) rows.push_back(std::move(row));
    }
    return rows;
  }

 private:
  static char likeliest_separator(std::string_view line) {
    std::string unquoted;
    bool in_quotes = false;
    for (const char character : line) {
      in_quotes = in_quotes != (character == '"');
      if (!in_quotes) unquoted += character;
    }
    constexpr std::array separators{',', ';', '\t'};
    return *std::ranges::max_element(separators, {},
                                     [&](char separator) { return std::ranges::count(unquoted, separator); });
  }

  bool accept(char character) {
    if (!rest_.starts_with(character)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  bool skip_line_end() {
    const bool has_return = accept('\r');
    const bool found = accept('\n') || has_return;
    line_ += found ? 1 : 0;
    return found;
  }

  std::string read_cell() {
    while (accept(' ')) {
    }
    const std::string quoted = accept('"') ? read_quoted() : "";
    const std::string_view bare = rest_.substr(0, rest_.find_first_of(std::string{separator_, '\r', '\n'}));
    rest_.remove_prefix(bare.size());
    return trimmed(quoted + std::string(bare));
  }

  std::string read_quoted() {
    const std::uint64_t first_line = line_;
    std::string cell;
    while (!rest_.empty()) {
      if (skip_line_end()) {
        cell += '\n';
      } else if (!accept('"')) {
        cell += rest_.front();
        rest_.remove_prefix(1);
      } else if (accept('"')) {
        cell += '"';
      } else {
        return cell;
      }
    }
    throw InputError("{}:{}: a quotation mark is never closed", name_, first_line);
  }

  std::string_view rest_;
  std::string name_;
  std::optional<char> stated_separator_;
  char separator_ = ',';
  std::uint64_t line_ = 1;
};

}  // namespace

std::vector<CsvRow> read_csv(Input& input) {
  return CsvReader(read_as_unicode(input), input.name()).read();
}

}  // namespace qwitness
