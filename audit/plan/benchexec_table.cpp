#include "audit/plan/benchexec_table.hpp"

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "audit/common/file_names.hpp"
#include "core/formatted.hpp"

namespace qwitness::audit {
namespace {

namespace fs = std::filesystem;

/// A run set is BenchExec's word for one tool in one configuration. `status` and `seconds` are its columns.
struct RunSet {
  std::string tool;
  std::string name;
  std::size_t status;
  std::optional<std::size_t> seconds = {};
};

std::string cell_at(const CsvRow& row, std::size_t column) {
  return column < row.cells.size() ? row.cells[column] : "";
}

std::string title_at(const CsvRow& row, std::size_t column) {
  return lower_case(cell_at(row, column));
}

/// The three rows are the header of the table. `names` is an empty row if the run sets have no names.
std::vector<RunSet> find_run_sets(const CsvRow& tools, const CsvRow& names, const CsvRow& titles) {
  std::vector<RunSet> sets;
  for (std::size_t column = 1; column < titles.cells.size(); ++column) {
    if (title_at(titles, column) == "status")
      sets.push_back({cell_at(tools, column), cell_at(names, column), column});
  }
  // CPU time comes last, so that it replaces the wall-clock time.
  for (const std::string_view title : {"walltime (s)", "cputime (s)"}) {
    for (std::size_t column = 1; column < titles.cells.size(); ++column) {
      if (title_at(titles, column) != title) continue;
      const auto untimed = std::ranges::find_if(sets, [&](const RunSet& set) {
        const bool has_title = set.seconds && title_at(titles, *set.seconds) == title;
        return !has_title && set.tool == cell_at(tools, column) && set.name == cell_at(names, column);
      });
      if (untimed != sets.end()) untimed->seconds = column;
    }
  }
  return sets;
}

/// The tool's name, and as much more as it takes to tell its run sets apart.
std::string solver_name(const RunSet& set, const std::vector<RunSet>& all) {
  if (std::ranges::count(all, set.tool, &RunSet::tool) == 1) return set.tool;
  const auto is_namesake = [&](const RunSet& other) {
    return other.tool == set.tool && other.name == set.name;
  };
  if (std::ranges::count_if(all, is_namesake) == 1) return formatted("{} {}", set.tool, set.name);
  return formatted("{} {} (column {})", set.tool, set.name, set.status + 1);
}

/// Translates a status of BenchExec into a manifest's answer. A status that is not known stays as it is, and
/// its entry then gets an error.
std::string answer_of_status(const std::string& status) {
  const std::string word = lower_case(status);
  // For a solver that it does not know, BenchExec reports the exit codes 10 (true) and 20 (false) as errors.
  if (word.starts_with("true(") || word == "error (10)") return "true";
  if (word.starts_with("false(") || word == "error (20)") return "false";
  for (const std::string_view failure : {"done", "error", "killed", "aborted", "segmentation fault", "failed",
                                         "exception", "assertion", "files-", "unknown "}) {
    if (word.starts_with(failure)) return formatted("unknown ({})", status);
  }
  return status;
}

/// The table states the folder that all formulas share once, in its header, as the machine of the runs saw
/// it. If the formula is not there, but is directly below `root`, the folder is dropped.
std::string formula_path(const std::string& folder, const std::string& name, const fs::path& root) {
  const fs::path whole = fs::path(folder + name).lexically_normal();
  return !file_exists(root / whole) && file_exists(root / name) ? name : whole.string();
}

}  // namespace

std::vector<CsvRow> manifest_of_benchexec_table(std::vector<CsvRow> rows, const fs::path& root) {
  // A spreadsheet's user may have put a title above the header.
  const auto tools = std::ranges::find_if(rows, has_several_cells);
  if (tools == rows.end() || title_at(*tools, 0) != "tool") return rows;
  const std::span<const CsvRow> table(tools, rows.end());
  // The second row of the table names the run sets, but is missing if they have no names.
  const auto is_title_row = [&](std::size_t row) {
    return row < table.size() && !find_run_sets(table[0], {}, table[row]).empty();
  };
  if (!is_title_row(1) && !is_title_row(2)) return rows;
  const std::size_t header_rows = is_title_row(1) ? 2 : 3;
  const CsvRow& titles = table[header_rows - 1];
  const std::vector<RunSet> sets = find_run_sets(table[0], header_rows == 3 ? table[1] : CsvRow{}, titles);

  std::vector<CsvRow> manifest(rows.begin(), tools);
  manifest.push_back({titles.line, {"solver", "formula", "answer", "seconds"}});
  for (const RunSet& set : sets) {
    const std::string solver = solver_name(set, sets);
    for (const CsvRow& row : table.subspan(header_rows)) {
      // A run set need not have every formula.
      if (cell_at(row, set.status).empty()) continue;
      manifest.push_back(
          {row.line,
           {solver, formula_path(titles.cells[0], row.cells[0], root),
            answer_of_status(row.cells[set.status]), set.seconds ? cell_at(row, *set.seconds) : ""}});
    }
  }
  return manifest;
}

}  // namespace qwitness::audit
