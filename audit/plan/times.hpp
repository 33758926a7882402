#pragma once

#include <optional>
#include <string>
#include <vector>

namespace qwitness::audit {

/// Reads seconds as a spreadsheet in any language writes them, such as `1234.25`, `1,234.25`, `1.234,25` or
/// `1 234,25 s`.
class TimeColumn {
 public:
  struct Reading {
    /// Nothing if the cell is no time.
    std::optional<double> seconds = {};
    /// A cell such as `1,234` can be read in two ways, and the column leaves doubt.
    bool is_doubtful = false;
  };

  /// `cells` are those of the whole column. The ones that can be read in only one way show which decimal mark
  /// it uses.
  explicit TimeColumn(const std::vector<std::string>& cells);

  Reading read(const std::string& cell) const;

 private:
  bool has_decimal_points_ = false;
  bool has_decimal_commas_ = false;
};

}  // namespace qwitness::audit
