#include "core/formatted.hpp"

#include <fmt/format.h>

#include <string>

namespace qwitness {

std::string formatted_from_list(fmt::string_view format, fmt::format_args arguments) {
  return fmt::vformat(format, arguments);
}

}  // namespace qwitness
