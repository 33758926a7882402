#pragma once

#include <cstdint>
#include <span>

namespace qwitness {

/// One bit for each of 64 characters.
struct CharClasses {
  std::uint64_t newline;
  /// Space, tab, CR or LF.
  std::uint64_t blank;
  std::uint64_t zero;
  std::uint64_t minus;
  /// None of the above, and no digit.
  std::uint64_t foreign;

  bool operator==(const CharClasses&) const = default;
};

/// Classifies 64 characters for each element of `classes`, with vector instructions if the processor has
/// them.
void classify(const char* text, std::span<CharClasses> classes);
void classify_portably(const char* text, std::span<CharClasses> classes);

}  // namespace qwitness
