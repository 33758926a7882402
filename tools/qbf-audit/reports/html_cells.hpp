#pragma once

#include <string>

#include "core/formatted.hpp"
#include "tools/qbf-audit/reports/escaping.hpp"

namespace qwitness::audit {

inline std::string text_cell(const std::string& text) {
  return "<td>" + markup(text) + "</td>";
}

template <class Number>
std::string number_cell(const Number& number) {
  return formatted(R"(<td class="number">{}</td>)", number);
}

}  // namespace qwitness::audit
