#pragma once

#include <cstddef>
#include <cstdint>

#include "formats/trace/instruction_set.hpp"

namespace qwitness {

/// What the scan of a plain trace must know of a *chunk* of 64 characters, as masks in which bit i stands for
/// character i. Within the literals of a step all three are empty.
struct Landmarks {
  /// The position of the chunk.
  std::size_t position;
  std::uint64_t newlines;
  /// The numbers that are 0.
  std::uint64_t zeros;
  /// No plain step can have these: a letter, a minus within a number, a minus alone or before 0, a leading
  /// zero, or too many digits.
  std::uint64_t irregular;
};

/// The kinds of the characters of a chunk.
struct CharClasses {
  std::uint64_t newline = 0;
  /// Space, tab, CR or LF.
  std::uint64_t blank = 0;
  std::uint64_t zero = 0;
  std::uint64_t minus = 0;
  std::uint64_t digit = 0;
};

/// Goes through a text that begins with a line, a few chunks at a time.
class LandmarkFinder {
 public:
  static constexpr std::size_t chunk_size = 64;
  /// The most for one call of `find`.
  static constexpr std::size_t most_chunks = 128;

  LandmarkFinder(const char* text, std::size_t first, InstructionSet instructions = best_instruction_set())
      : text_(text), position_(first), instructions_(instructions) {}

  /// Where the next chunk begins.
  std::size_t position() const { return position_; }
  /// Writes the landmarks of those of the next chunks that have any, and gives their end. There must be room
  /// for all chunks.
  Landmarks* find(std::size_t chunks, Landmarks* found);

 private:
  friend struct LandmarkKernels;

  const char* text_;
  std::size_t position_;
  InstructionSet instructions_;
  /// Of the last chunk. The text counts as having blanks before it.
  CharClasses last_{.blank = UINT64_MAX};
};

}  // namespace qwitness
