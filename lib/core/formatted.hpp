#pragma once

#include <fmt/format.h>

#include <string>

namespace qwitness {

std::string formatted_from_list(fmt::string_view format, fmt::format_args arguments);

/// Use this in place of `fmt::format`. {fmt} is used header-only, so that the executables need no shared
/// library. Each translation unit that called `fmt::format` would then compile all of its implementation,
/// which takes longer than most components do. Through this function, only one unit does.
template <class... Arguments>
std::string formatted(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
  // Version 9 has only the conversion to a string, which version 12 deprecates.
#if FMT_VERSION < 100000
  return formatted_from_list(format, fmt::make_format_args(arguments...));
#else
  return formatted_from_list(format.get(), fmt::make_format_args(arguments...));
#endif
}

}  // namespace qwitness
