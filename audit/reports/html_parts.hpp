#pragma once

#include <fmt/ranges.h>

#include <string>
#include <string_view>
#include <vector>

#include "audit/judging/judging.hpp"
#include "audit/reports/escaping.hpp"
#include "core/formatted.hpp"

namespace qwitness::audit {

inline std::string text_cell(const std::string& text) {
  return "<td>" + xml_escaped(text) + "</td>";
}

template <class Number>
std::string number_cell(const Number& number) {
  return formatted(R"(<td class="number">{}</td>)", number);
}

/// The start of a table, with its row of titles.
inline std::string table_start(std::string_view id, const std::vector<std::string_view>& titles) {
  return formatted("<table id=\"{}\"><tr><th>{}</th></tr>\n", id, fmt::join(titles, "</th><th>"));
}

/// The ranking, and each solver's wrong answers. Empty if there is no solver.
std::string ranking_section(const Findings& findings);

/// A cactus plot, with a curve for each solver over the formulas that it has solved. If the manifest gives no
/// times of the solvers, the curves show how long the checks of the verified entries took.
std::string cactus_figure(const Findings& findings);

}  // namespace qwitness::audit
