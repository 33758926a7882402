#include "formats/port_names.hpp"

#include <optional>
#include <string>
#include <string_view>

#include "core/formatted.hpp"
#include "core/names.hpp"

namespace qwitness {
namespace {

/// These have a meaning in BLIF, in an escaped identifier of Verilog, or in our escapes.
constexpr std::string_view reserved_characters = "\\#%`\"/=";
/// ABC ends a name at these, even within an escaped identifier.
constexpr std::string_view separators_of_abc = "(),;";

/// ABC takes this one for a keyword, even as an escaped identifier.
bool is_keyword_of_abc(std::string_view name) {
  return name == "wire";
}

}  // namespace

bool troubles_abc_in_verilog(std::string_view name) {
  return name.find_first_of(separators_of_abc) != std::string_view::npos || is_keyword_of_abc(name);
}

bool troubles_yosys_in_blif(std::string_view name) {
  // Yosys takes such a name for one of its own wires, and disconnects the port.
  return name.starts_with('$');
}

std::string port_name(std::string_view symbol, NameStyle style) {
  if (const std::optional<LevelAndName> parts = split_level(symbol)) symbol = parts->name;
  std::string name;
  for (const char character : symbol) {
    const auto is_among = [&](std::string_view set) { return set.find(character) != std::string_view::npos; };
    const bool is_illegal = character <= ' ' || character > '~' || is_among(reserved_characters);
    const bool is_trouble = is_among(separators_of_abc) ||
                            (name.empty() && (is_keyword_of_abc(symbol) || troubles_yosys_in_blif(symbol)));
    if (is_illegal || (is_trouble && style == NameStyle::Plain)) {
      name += formatted("%{:02X}", static_cast<unsigned char>(character));
    } else {
      name += character;
    }
  }
  return name;
}

}  // namespace qwitness
