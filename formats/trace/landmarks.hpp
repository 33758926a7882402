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

/// Goes through a text that begins with a line, a few chunks at a time.
class LandmarkFinder {
 public:
  static constexpr std::size_t chunk_size = 64;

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
  /// Of the last chunk: its blanks, its minus signs, and the zeros that begin a number.
  std::uint64_t blanks_ = UINT64_MAX;
  std::uint64_t minuses_ = 0;
  std::uint64_t leading_zeros_ = 0;
};

}  // namespace qwitness
