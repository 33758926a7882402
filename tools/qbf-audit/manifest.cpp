#include "tools/qbf-audit/manifest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "formats/csv_reader.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"
#include "tools/qbf-audit/entry.hpp"
#include "tools/qbf-audit/folder.hpp"

namespace qwitness::audit {
namespace {

enum class Column : std::uint8_t { Ignored, Name, Solver, Formula, Answer, Evidence, Seconds };

std::string folded(std::string text) {
  for (char& character : text)
    character = static_cast<char>(std::tolower(static_cast<unsigned char>(character)));
  return text;
}

Column column_of(std::string title) {
  static const std::map<std::string, Column> titles{{"name", Column::Name},
                                                    {"solver", Column::Solver},
                                                    {"formula", Column::Formula},
                                                    {"instance", Column::Formula},
                                                    {"benchmark", Column::Formula},
                                                    {"answer", Column::Answer},
                                                    {"claimedanswer", Column::Answer},
                                                    {"claimed", Column::Answer},
                                                    {"claim", Column::Answer},
                                                    {"result", Column::Answer},
                                                    {"proof", Column::Evidence},
                                                    {"trace", Column::Evidence},
                                                    {"certificate", Column::Evidence},
                                                    {"prooforcertificate", Column::Evidence},
                                                    {"proofcertificate", Column::Evidence},
                                                    {"evidence", Column::Evidence},
                                                    {"seconds", Column::Seconds},
                                                    {"time", Column::Seconds},
                                                    {"times", Column::Seconds}};
  std::erase_if(title, [](unsigned char character) { return std::isalnum(character) == 0; });
  const auto found = titles.find(folded(title));
  return found == titles.end() ? Column::Ignored : found->second;
}

std::optional<double> seconds_in(std::string cell) {
  std::ranges::replace(cell, ',', '.');
  double seconds = 0;
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), seconds);
  const bool is_time =
      error == std::errc{} && end == cell.data() + cell.size() && std::isfinite(seconds) && seconds >= 0;
  return is_time ? std::optional(seconds) : std::nullopt;
}

class ManifestReader {
 public:
  ManifestReader(std::string name, const std::filesystem::path& root) : name_(std::move(name)) {
    plan_.root = root;
  }

  Plan read(std::span<const CsvRow> rows) && {
    rows = rows.subspan(rows_up_to_header(rows));
    const auto is_short = [&](const CsvRow& row) { return row.cells.size() <= formula_column(); };
    if (2 * std::ranges::count_if(rows, is_short) > std::ssize(rows)) {
      throw InputError(
          "{}:{}: this is no manifest, whose rows are: solver, formula, answer, proof or certificate", name_,
          rows.front().line);
    }
    for (const CsvRow& row : rows) plan_.entries.push_back(read_entry(row));
    return std::move(plan_);
  }

 private:
  std::size_t formula_column() const {
    return static_cast<std::size_t>(std::ranges::find(columns_, Column::Formula) - columns_.begin());
  }

  /// A spreadsheet may have a title above its header. A row with several cells could be an entry, so it
  /// stays.
  std::size_t rows_up_to_header(std::span<const CsvRow> rows) {
    constexpr std::size_t most_title_rows = 5;
    for (std::size_t i = 0; i < rows.size() && i <= most_title_rows; ++i) {
      if (!read_header(rows[i])) {
        if (std::ranges::count_if(rows[i].cells, std::not_fn(&std::string::empty)) > 1) break;
        continue;
      }
      if (i > 0)
        plan_.remarks.push_back(
            fmt::format("warning: {}:{}: the rows above this header are left out", name_, rows[i].line));
      return i + 1;
    }
    return 0;
  }

  bool read_header(const CsvRow& row) {
    std::vector<Column> columns;
    for (const std::string& title : row.cells) columns.push_back(column_of(title));
    if (std::ranges::count(columns, Column::Formula) == 0) return false;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (columns[i] == Column::Ignored && !row.cells[i].empty()) {
        plan_.remarks.push_back(fmt::format("warning: {}:{}: the column {} is not used", name_, row.line,
                                            in_quotes(row.cells[i])));
      } else if (columns[i] != Column::Ignored && columns[i] != Column::Evidence &&
                 std::ranges::count(columns, columns[i]) > 1) {
        throw InputError("{}:{}: another column means the same as {}", name_, row.line,
                         in_quotes(row.cells[i]));
      }
    }
    columns_ = std::move(columns);
    return true;
  }

  Entry read_entry(const CsvRow& row) const {
    Entry entry;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      if (row.cells[i].empty()) continue;
      if (i < columns_.size()) {
        read_cell(columns_[i], row.cells[i], entry);
      } else {
        entry.problem = fmt::format("the cell {} belongs to no column", in_quotes(row.cells[i]));
      }
    }
    if (entry.formula.path.empty()) entry.problem = "the row names no formula";
    if (!entry.problem.empty()) entry.problem = fmt::format("{}:{}: {}", name_, row.line, entry.problem);
    if (entry.name.empty()) entry.name = stem_of(entry.formula.path);
    return entry;
  }

  void read_cell(Column column, const std::string& cell, Entry& entry) const {
    if (column == Column::Name) entry.name = cell;
    if (column == Column::Solver) entry.solver = cell;
    if (column == Column::Formula) entry.formula.path = path_in(cell);
    if (column == Column::Answer) read_answer(cell, entry);
    if (column == Column::Evidence && cell != "-") entry.evidence.push_back(path_in(cell));
    if (column == Column::Seconds) entry.solver_seconds = seconds_in(cell);
  }

  static void read_answer(const std::string& cell, Entry& entry) {
    // Spreadsheets save true and false in the user's language.
    static const std::set<std::string> for_true{"true", "sat",  "satisfiable", "1",
                                                "wahr", "vrai", "verdadero",   "vero"};
    static const std::set<std::string> for_false{"false",  "unsat", "unsatisfiable", "0",
                                                 "falsch", "faux",  "falso"};
    static const std::set<std::string> for_none{"unknown", "timeout", "memout", "-1", "-", "?"};
    const std::string word = folded(cell);
    if (for_true.contains(word) || for_false.contains(word)) {
      entry.claim = for_true.contains(word);
    } else if (!for_none.contains(word)) {
      entry.problem = fmt::format("expected true, false or unknown, found {}", in_quotes(cell));
    }
  }

  std::string path_in(std::string cell) const {
    std::error_code ignored;
    if (cell.find('\\') != std::string::npos && !std::filesystem::exists(plan_.root / cell, ignored))
      std::ranges::replace(cell, '\\', '/');
    return cell;
  }

  std::string name_;
  Plan plan_;
  std::vector<Column> columns_{Column::Solver, Column::Formula, Column::Answer, Column::Evidence,
                               Column::Evidence};
};

}  // namespace

Plan plan_manifest(Input& input, const std::filesystem::path& root) {
  return ManifestReader(input.name(), root).read(read_csv(input));
}

}  // namespace qwitness::audit
