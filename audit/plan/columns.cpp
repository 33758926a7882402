#include "audit/plan/columns.hpp"

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "audit/common/file_names.hpp"
#include "core/error.hpp"
#include "core/remark.hpp"
#include "formats/csv_reader.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness::audit {
namespace {

Column column_of(std::string title) {
  static const std::map<Column, std::set<std::string>> titles{
      {Column::Name, {"name"}},
      {Column::Solver, {"solver"}},
      {Column::Formula, {"formula", "instance", "benchmark"}},
      {Column::Answer, {"answer", "claimedanswer", "claimed", "claim", "result"}},
      {Column::Status, {"status", "verdict", "outcome"}},
      {Column::Evidence,
       {"proof", "trace", "certificate", "prooforcertificate", "proofcertificate", "evidence", "circuit",
        "qrat"}},
      {Column::Lrat, {"lrat"}},
      {Column::Map, {"map"}},
      {Column::Log, {"log", "output", "stdout", "move"}},
      {Column::Seconds, {"seconds", "time", "times"}}};
  std::erase_if(title, [](unsigned char character) { return std::isalnum(character) == 0; });
  for (const auto& [column, words] : titles) {
    if (words.contains(lower_case(title))) return column;
  }
  return Column::Ignored;
}

bool must_be_unique(Column column) {
  return column == Column::Name || column == Column::Solver || column == Column::Formula ||
         column == Column::Answer || column == Column::Seconds;
}

}  // namespace

std::optional<bool> answer_in(const std::string& cell) {
  // Spreadsheets save true and false in the user's language. Solvers exit with 10 and 20.
  static const std::set<std::string> for_true{"true", "sat",  "satisfiable", "1",   "10",
                                              "wahr", "vrai", "verdadero",   "vero"};
  static const std::set<std::string> for_false{"false", "unsat",  "unsatisfiable", "0",
                                               "20",    "falsch", "faux",          "falso"};
  const std::string word = lower_case(cell);
  return for_true.contains(word) || for_false.contains(word) ? std::optional(for_true.contains(word))
                                                             : std::nullopt;
}

bool says_limit_reached(const std::string& cell) {
  const std::string word = lower_case(cell);
  return word.starts_with("timeout") || word.starts_with("time out") || word.starts_with("memout") ||
         word.starts_with("out of memory") || word == "to" || word == "mo";
}

bool says_gave_up(const std::string& cell) {
  return says_limit_reached(cell) || lower_case(cell) == "unknown" || cell.starts_with("unknown (") ||
         cell == "-1";
}

std::optional<Columns> Columns::from_header(const CsvRow& row, const std::string& place,
                                            std::vector<Remark>& remarks) {
  Columns header;
  // A row of data whose formula is called `formula` looks like a header. Its answer in the third cell tells
  // it apart.
  const std::string third = header.cell(row, Column::Answer);
  const bool may_be_entry = column_of(header.cell(row, Column::Solver)) == Column::Ignored &&
                            (answer_in(third) || says_gave_up(third));
  std::vector<Column>& columns = header.columns_;
  columns.clear();
  for (const std::string& title : row.cells) columns.push_back(column_of(title));
  if (may_be_entry || std::ranges::count(columns, Column::Formula) == 0) return std::nullopt;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (columns[i] == Column::Ignored && !row.cells[i].empty())
      remarks.push_back(Remark::warning("{}: the column {} is not used", place, in_quotes(row.cells[i])));
    if (must_be_unique(columns[i]) && std::ranges::count(columns, columns[i]) > 1)
      throw InputError("{}: another column means the same as {}", place, in_quotes(row.cells[i]));
  }
  return header;
}

std::size_t Columns::position_of(Column column) const {
  return static_cast<std::size_t>(std::ranges::find(columns_, column) - columns_.begin());
}

std::string Columns::cell(const CsvRow& row, Column column) const {
  const std::size_t position = position_of(column);
  return position < std::min(size(), row.cells.size()) ? row.cells[position] : "";
}

}  // namespace qwitness::audit
