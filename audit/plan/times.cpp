#include "audit/plan/times.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace qwitness::audit {
namespace {

/// The cell without its unit, and with `mark` in place of any other separator of thousands.
std::string with_group_mark(std::string cell, char mark) {
  if (cell.ends_with('s')) cell.resize(cell.size() - (cell.ends_with(" s") ? 2 : 1));
  for (const std::string_view other : {" ", "'", "\u00A0", "\u202F", "\u2019"}) {
    for (std::size_t at = 0; (at = cell.find(other, at)) != std::string::npos;)
      cell.replace(at, other.size(), 1, mark);
  }
  return cell;
}

/// Whether `mark` divides the digits before the decimal mark into groups of three, as in `12,345,678`.
bool has_groups_of_three(std::string_view whole, char mark) {
  if (whole.starts_with('0') || whole.starts_with(mark)) return false;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    if ((whole[i] == mark) != ((whole.size() - i) % 4 == 0)) return false;
  }
  return true;
}

std::optional<double> seconds_with(char decimal_mark, const std::string& cell) {
  const char group_mark = decimal_mark == '.' ? ',' : '.';
  std::string text = with_group_mark(cell, group_mark);
  const std::size_t whole_size = std::min(text.find(decimal_mark), text.size());
  const std::size_t last_group = text.rfind(group_mark);
  if (last_group != std::string::npos &&
      (last_group > whole_size ||
       !has_groups_of_three(std::string_view(text).substr(0, whole_size), group_mark)))
    return std::nullopt;
  std::erase(text, group_mark);
  std::ranges::replace(text, ',', '.');
  double seconds = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seconds);
  const bool is_time =
      error == std::errc{} && end == text.data() + text.size() && std::isfinite(seconds) && seconds >= 0;
  return is_time ? std::optional(seconds) : std::nullopt;
}

}  // namespace

TimeColumn::TimeColumn(const std::vector<std::string>& cells) {
  for (const std::string& cell : cells) {
    const bool fits_point = seconds_with('.', cell).has_value();
    const bool fits_comma = seconds_with(',', cell).has_value();
    has_decimal_points_ |= fits_point && !fits_comma;
    has_decimal_commas_ |= fits_comma && !fits_point;
  }
}

TimeColumn::Reading TimeColumn::read(const std::string& cell) const {
  const std::optional<double> by_point = seconds_with('.', cell);
  const std::optional<double> by_comma = seconds_with(',', cell);
  if (!by_point || !by_comma || by_point == by_comma) return {by_point ? by_point : by_comma};
  const bool has_comma = cell.find(',') != std::string::npos;
  const bool column_is_clear = has_decimal_points_ != has_decimal_commas_;
  const bool comma_is_decimal = column_is_clear ? has_decimal_commas_ : has_comma;
  return {comma_is_decimal ? by_comma : by_point,
          has_comma ? !(column_is_clear && comma_is_decimal) : has_decimal_commas_};
}

}  // namespace qwitness::audit
