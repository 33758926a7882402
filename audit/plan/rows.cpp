#include "audit/plan/rows.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <iterator>
#include <optional>
#include <set>
#include <sstream>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/common/file_names.hpp"
#include "audit/plan/benchexec_table.hpp"
#include "audit/plan/columns.hpp"
#include "audit/plan/plan.hpp"
#include "audit/plan/times.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/remark.hpp"
#include "formats/csv_reader.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness::audit {
namespace {

namespace fs = std::filesystem;

class RowReader {
 public:
  explicit RowReader(const RowContext& context) : context_(context) { plan_.root = context.root; }

  Plan read(std::vector<CsvRow> rows) && {
    take_header(rows);
    std::erase_if(rows, [this](const CsvRow& row) { return is_comment(row); });
    const auto is_short = [&](const CsvRow& row) {
      return row.cells.size() <= columns_.position_of(Column::Formula);
    };
    if (2 * std::ranges::count_if(rows, is_short) > std::ssize(rows)) {
      throw InputError(
          "{}: this is no manifest, whose rows are: solver, formula, answer, proof or certificate",
          place_of(rows.front()));
    }
    std::vector<std::string> time_cells;
    time_cells.reserve(rows.size());
    for (const CsvRow& row : rows) time_cells.push_back(columns_.cell(row, Column::Seconds));
    const TimeColumn times(time_cells);
    for (const CsvRow& row : rows) {
      read_time(row, times, plan_.entries.emplace_back(read_entry(row)));
      report_lines_inside_cells(row);
    }
    return std::move(plan_);
  }

 private:
  std::string place_of(const CsvRow& row) const { return formatted("{}:{}", context_.name, row.line); }
  void warn(const CsvRow& row, std::string_view text) {
    plan_.remarks.push_back(Remark::warning("{}: {}", place_of(row), text));
  }

  /// Finds the header, if there is one, and removes it and the lines of a title above it. The search ends at
  /// a row with several cells, since that could be an entry.
  void take_header(std::vector<CsvRow>& rows) {
    // A title is short. A longer run of single cells is data.
    constexpr std::size_t most_title_rows = 5;
    std::size_t titles = 0;
    for (auto row = rows.begin(); row != rows.end() && titles <= most_title_rows; ++row) {
      // A lone # is the title of a column of row numbers.
      if (row->begins_with_hash && row->cells.front() != "#") continue;
      const std::optional<Columns> header = Columns::from_header(*row, place_of(*row), plan_.remarks);
      if (header) {
        columns_ = *header;
        if (titles > 0) warn(*row, "the rows above this header are left out");
        const std::uint64_t line = row->line;
        std::erase_if(rows, [&](const CsvRow& other) {
          return other.line == line || (other.line < line && !other.begins_with_hash);
        });
        return;
      }
      if (row->begins_with_hash) continue;
      if (has_several_cells(*row)) return;
      ++titles;
    }
  }

  /// A row that begins with # is a comment, unless it looks like an entry: a solver's name may begin with #.
  bool is_comment(const CsvRow& row) {
    if (!row.begins_with_hash || (!row.cells.front().starts_with("# ") && looks_like_entry(row)))
      return false;
    if (has_several_cells(row)) warn(row, "the line is left out as a comment");
    return true;
  }

  bool looks_like_entry(const CsvRow& row) const {
    const std::string formula = columns_.cell(row, Column::Formula);
    const std::string answer = columns_.cell(row, Column::Answer);
    std::error_code ignored;
    return !formula.empty() &&
           (answer_in(answer) || says_gave_up(answer) || role_by_suffix(formula) == FileRole::Formula ||
            fs::is_regular_file(plan_.root / path_in(formula), ignored));
  }

  /// A stray quotation mark opens a cell that runs over the rows below it. Those must not vanish from the
  /// audit, so each becomes an entry with an error, or a warning.
  void report_lines_inside_cells(const CsvRow& row) {
    std::uint64_t line = row.line;
    for (const std::string& cell : row.cells) {
      std::istringstream lines(cell);
      std::string text;
      for (std::getline(lines, text); std::getline(lines, text);) {
        const CsvRow inner{++line, split_csv_line(text)};
        const std::string fault =
            formatted("the line is part of a cell that a quotation mark in line {} opens", row.line);
        if (looks_like_entry(inner)) {
          plan_.entries.emplace_back(read_entry(inner)).error = formatted("{}: {}", place_of(inner), fault);
        } else if (has_several_cells(inner)) {
          warn(inner, fault);
        }
      }
    }
  }

  Entry read_entry(const CsvRow& row) {
    Entry entry;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      if (row.cells[i].empty()) continue;
      if (i < columns_.size()) {
        read_cell(columns_[i], row.cells[i], entry);
      } else {
        entry.error = formatted("the cell {} belongs to no column", in_quotes(row.cells[i]));
      }
    }
    for (std::size_t i = 0; i < std::min(row.cells.size(), columns_.size()); ++i) {
      if (columns_[i] == Column::Status && !row.cells[i].empty()) read_status(row, row.cells[i], entry);
    }
    if (entry.formula.path.empty()) entry.error = "the row names no formula";
    if (!entry.error.empty()) entry.error = formatted("{}: {}", place_of(row), entry.error);
    if (entry.name.empty()) entry.name = stem_of(entry.formula.path);
    return entry;
  }

  void read_cell(Column column, const std::string& cell, Entry& entry) const {
    const auto add_evidence = [&](FileRole role) {
      if (cell != "-") entry.evidence.push_back({path_in(cell), "", role});
    };
    switch (column) {
      case Column::Name: entry.name = cell; break;
      case Column::Solver: entry.solver = cell; break;
      case Column::Formula: read_formula(cell, entry); break;
      case Column::Answer: read_answer(cell, entry); break;
      case Column::Evidence: add_evidence(role_by_suffix(cell)); break;
      case Column::Lrat: add_evidence(FileRole::Lrat); break;
      case Column::Map: add_evidence(FileRole::Map); break;
      case Column::Log: add_evidence(FileRole::Log); break;
      default: break;
    }
  }

  void read_formula(const std::string& cell, Entry& entry) const {
    entry.formula.path = path_in(cell);
    if (!context_.organisers) return;
    const fs::path given = entry.formula.path;
    const std::vector<fs::path> found =
        context_.organisers->with_closest_folders(context_.organisers->index.named(given.filename()), given);
    if (found.size() == 1) {
      entry.formula.path = context_.organisers->path_of(found.front());
    } else {
      entry.error =
          formatted("{} of the organiser's formulas {} the name of {}", found.empty() ? "none" : "several",
                    found.empty() ? "has" : "have", in_quotes(cell));
    }
  }

  static void read_answer(const std::string& cell, Entry& entry) {
    entry.claim = answer_in(cell);
    if (says_gave_up(cell)) {
      entry.gave_up = lower_case(cell);
    } else if (!entry.claim && cell != "-" && cell != "?") {
      entry.error = formatted("expected true, false or unknown, found {}", in_quotes(cell));
    }
  }

  /// A status column gives the answer only if there is no column of answers, since beside one it may hold the
  /// answer that the organiser expects. 0 and 1 are no answers here, since they may be exit codes.
  void read_status(const CsvRow& row, const std::string& cell, Entry& entry) {
    const std::string word = lower_case(cell);
    const bool is_only_answer = columns_.position_of(Column::Answer) == columns_.size() && !entry.claim;
    const std::optional<bool> answer = word == "0" || word == "1" ? std::nullopt : answer_in(word);
    if (says_limit_reached(word) || (is_only_answer && says_gave_up(word))) {
      entry.gave_up = word;
    } else if (answer && is_only_answer) {
      entry.claim = answer;
    } else if (answer && answer != entry.claim) {
      warn(row, formatted("the status {} is not the row's answer, and is not used", in_quotes(cell)));
    } else if (!answer && unused_statuses_.insert(word).second) {
      warn(row, formatted("the status {} is no answer, and is not used in any row", in_quotes(cell)));
    }
  }

  void read_time(const CsvRow& row, const TimeColumn& times, Entry& entry) {
    const std::string cell = columns_.cell(row, Column::Seconds);
    if (cell.empty() || cell == "-") return;
    const TimeColumn::Reading reading = times.read(cell);
    entry.solver_seconds = reading.seconds;
    if (says_limit_reached(cell) || cell.starts_with('>')) {
      entry.gave_up = lower_case(cell);
    } else if (!reading.seconds) {
      warn(row, formatted("the time {} is no number of seconds, and is not used", in_quotes(cell)));
    } else if (reading.is_doubtful) {
      warn(row, formatted("the time {} is read as {} seconds; write it without a mark between thousands, and "
                          "with a decimal point",
                          in_quotes(cell), *reading.seconds));
    }
  }

  /// A manifest from Windows has backslashes in its paths.
  std::string path_in(std::string cell) const {
    if (cell.find('\\') != std::string::npos && !file_exists(plan_.root / cell))
      std::ranges::replace(cell, '\\', '/');
    return cell;
  }

  const RowContext& context_;
  Plan plan_;
  Columns columns_;
  std::set<std::string> unused_statuses_;
};

}  // namespace

Plan plan_rows(std::vector<CsvRow> rows, const RowContext& context) {
  return RowReader(context).read(manifest_of_benchexec_table(std::move(rows), context.root));
}

}  // namespace qwitness::audit
