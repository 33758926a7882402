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

std::string trimmed(std::string_view cell) {
  // The last two are the end-of-file mark of DOS and the no-break space.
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
    bool has_plain_row = false;
    for (; !rest_.empty(); skip_line_end()) {
      const std::string_view line = rest_.substr(0, rest_.find_first_of("\r\n"));
      // A spreadsheet may begin with a line such as `sep=;`. Otherwise the separator is guessed anew on each
      // line, up to the first row of several cells.
      const bool names_separator = !has_plain_row && line.size() == 5 && line.starts_with("sep=");
      if (names_separator) stated_separator_ = line.back();
      if (!has_plain_row) separator_ = stated_separator_.value_or(likeliest_separator(line));
      if (names_separator || line.starts_with('#')) {
        rest_.remove_prefix(line.size());
        if (!names_separator)
          rows.push_back({line_, split_line(line, separator_), /*begins_with_hash=*/true});
        continue;
      }
      CsvRow row{line_, read_cells()};
      if (std::ranges::all_of(row.cells, &std::string::empty)) continue;
      rows.push_back(std::move(row));
      // A title above the header need not show the separator.
      has_plain_row |= has_several_cells(rows.back());
    }
    return rows;
  }

  static std::vector<std::string> split_line(std::string_view line, char separator) {
    CsvReader reader(line, "");
    reader.separator_ = separator;
    reader.may_end_in_quotes_ = true;
    return reader.read_cells();
  }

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

 private:
  std::vector<std::string> read_cells() {
    std::vector<std::string> cells{read_cell()};
    while (accept(separator_)) cells.push_back(read_cell());
    return cells;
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
    if (may_end_in_quotes_) return cell;
    throw InputError("{}:{}: a quotation mark is never closed", name_, first_line);
  }

  std::string_view rest_;
  std::string name_;
  std::optional<char> stated_separator_;
  char separator_ = ',';
  bool may_end_in_quotes_ = false;
  std::uint64_t line_ = 1;
};

}  // namespace

std::string read_table_bytes(Input& input) {
  std::string text;
  std::array<char, 1 << 14> buffer{};
  while (const std::size_t count = input.read(buffer)) text.append(buffer.data(), count);
  if (text.find('\0') != std::string::npos) {
    throw InputError("{}:1: this is no text; save a spreadsheet as CSV", input.name());
  }
  return text;
}

std::optional<std::string> to_unicode(std::string_view bytes, const char* encoding) {
  // Some converters hold the last letter back in case an accent follows. A line feed pushes it out.
  const std::string padded = std::string(bytes) + '\n';
  std::string_view rest = padded;
  // A byte of the input gives at most three of UTF-8.
  std::string result(3 * padded.size(), '\0');
  std::span<char> room = result;
  if (make_transcoder(encoding)->step(rest, room, Codec::Chunk::Last) == Codec::Status::Corrupt ||
      !rest.empty())
    return std::nullopt;
  result.resize(result.size() - room.size() - 1);
  return result;
}

std::vector<CsvRow> parse_csv(std::string_view text, const std::string& name) {
  return CsvReader(text, name).read();
}

std::vector<std::string> split_csv_line(std::string_view line) {
  return CsvReader::split_line(line, CsvReader::likeliest_separator(line));
}

}  // namespace qwitness
