#pragma once

#include <fmt/format.h>

#include <string>
#include <utility>
#include <vector>

#include "core/formatted.hpp"

namespace qwitness {

/// A message for the user about something that does not end the call. A warning may change what the user
/// should make of the result, so it is shown even with quiet output. A note only informs.
struct Remark {
  template <class... Arguments>
  static Remark warning(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    return {.is_warning = true,
            .text = "warning: " + formatted(format, std::forward<Arguments>(arguments)...)};
  }
  template <class... Arguments>
  static Remark note(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    return {.is_warning = false, .text = "note: " + formatted(format, std::forward<Arguments>(arguments)...)};
  }

  bool is_warning;
  /// As it is printed, with its `warning: ` or `note: `.
  std::string text;
};

inline std::vector<std::string> texts_of(const std::vector<Remark>& remarks) {
  std::vector<std::string> texts;
  texts.reserve(remarks.size());
  for (const Remark& remark : remarks) texts.push_back(remark.text);
  return texts;
}

}  // namespace qwitness
