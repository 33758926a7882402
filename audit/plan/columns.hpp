#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/remark.hpp"
#include "formats/csv_reader.hpp"

// The words that a manifest may use for its columns and its answers.

namespace qwitness::audit {

enum class Column : std::uint8_t {
  Ignored,
  Name,
  Solver,
  Formula,
  Answer,
  /// May hold answers, or only say how a run ended.
  Status,
  Evidence,
  Lrat,
  Map,
  Log,
  Seconds,
};

/// The answer in a cell, which may be a solver's word, a spreadsheet's word or a number. Nothing if it has
/// none.
std::optional<bool> answer_in(const std::string& cell);
/// Whether the cell says that a time or memory limit ended the solver's run.
bool says_limit_reached(const std::string& cell);
/// Whether the cell says that a limit ended the run, or that the answer is unknown.
bool says_gave_up(const std::string& cell);

/// The meaning of each column of a manifest.
class Columns {
 public:
  /// Nothing if the row is no header. `place` is for remarks and errors.
  static std::optional<Columns> from_header(const CsvRow& row, const std::string& place,
                                            std::vector<Remark>& remarks);

  std::size_t size() const { return columns_.size(); }
  Column operator[](std::size_t position) const { return columns_[position]; }
  /// `size()` if there is no such column.
  std::size_t position_of(Column column) const;
  /// Empty if the row or the manifest has no such column.
  std::string cell(const CsvRow& row, Column column) const;

 private:
  /// By default, those of a manifest without a header.
  std::vector<Column> columns_{Column::Solver, Column::Formula, Column::Answer, Column::Evidence,
                               Column::Evidence};
};

}  // namespace qwitness::audit
