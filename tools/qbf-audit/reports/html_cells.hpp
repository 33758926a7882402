#pragma once

#include <fmt/format.h>

#include <string>

#include "tools/qbf-audit/reports/escaping.hpp"

namespace qwitness::audit {

inline std::string text_cell(const std::string& text) {
  return "<td>" + markup(text) + "</td>";
}

template <class Number>
std::string number_cell(const Number& number) {
  return fmt::format(R"(<td class="number">{}</td>)", number);
}

}  // namespace qwitness::audit
