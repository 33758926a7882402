#include "audit/reports/escaping.hpp"

#include <cstddef>
#include <string>
#include <string_view>

#include "audit/common/json.hpp"
#include "core/formatted.hpp"

namespace qwitness::audit {
namespace {

std::string printable(const std::string& bytes) {
  // The way through JSON replaces the bytes that are not UTF-8.
  const std::string text = Json::parse(json_text(bytes));
  std::string result;
  for (std::string_view rest = text; !rest.empty();) {
    const bool is_noncharacter = rest.starts_with("\uFFFE") || rest.starts_with("\uFFFF");
    const bool is_control =
        static_cast<unsigned char>(rest.front()) < ' ' && rest.front() != '\n' && rest.front() != '\t';
    result += is_noncharacter || is_control ? "\uFFFD" : rest.substr(0, 1);
    rest.remove_prefix(is_noncharacter ? 3 : 1);
  }
  return result;
}

}  // namespace

std::string xml_escaped(const std::string& text) {
  std::string result;
  for (const char character : printable(text)) {
    const bool is_special = std::string_view("<>&\"'\n\t").find(character) != std::string_view::npos;
    result += is_special ? formatted("&#{};", static_cast<int>(character)) : std::string(1, character);
  }
  return result;
}

std::string csv_cell(const std::string& text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  std::string result = first != std::string::npos && text.find_first_of("=+-@") == first ? "\"'" : "\"";
  for (const char character : printable(text)) result.append(character == '"' ? 2 : 1, character);
  return result + '"';
}

}  // namespace qwitness::audit
