#pragma once

#include <cstdint>
#include <span>

namespace qwitness {

/// The kinds of 64 characters of a trace, as masks in which bit i stands for character i. With these, a
/// parser finds line ends and faults by a few operations for all 64.
struct CharClasses {
  std::uint64_t newline;
  /// Space, tab, CR or LF.
  std::uint64_t blank;
  /// The digit 0.
  std::uint64_t zero;
  std::uint64_t minus;
  /// None of the above, and no digit.
  std::uint64_t foreign;

  bool operator==(const CharClasses&) const = default;
};

/// Classifies 64 characters for each element of `classes`, with vector instructions if the processor has
/// them.
void classify(const char* text, std::span<CharClasses> classes);
/// As `classify`, but one character at a time.
void classify_portably(const char* text, std::span<CharClasses> classes);

}  // namespace qwitness
