#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// A solver's proof grows with the time that it runs, and is read only if that solver answers. So proofs are
// *spilled*: they leave memory as they are written. The algorithms open no files, so the caller supplies the
// room.

namespace qwitness {

/// Room outside memory, such as a temporary file. Several logs may share it, but not several threads.
class SpillArea {
 public:
  virtual ~SpillArea() = default;
  /// How many bytes have been appended.
  virtual std::uint64_t size() const = 0;
  virtual void append(std::string_view bytes) = 0;
  /// The buffer must cover just the bytes of one call of `append`.
  virtual void read(std::uint64_t offset, std::span<char> buffer) const = 0;
};

/// Null keeps the logs in memory.
using Spill = std::shared_ptr<SpillArea>;

/// Records of bytes that are written once, and read back in *chunks*, in any order. No record lies in two
/// chunks. Only the last chunk stays in memory, unless there is no spill area.
class SpilledLog {
 public:
  explicit SpilledLog(Spill spill = {}) : spill_(std::move(spill)) {}

  /// These add to the record that the next `end_record` ends.
  void put_bytes(std::string_view bytes) { last_ += bytes; }
  /// Seven bits to a byte, from the lowest, as binary DRUP has its numbers.
  void put_number(std::uint64_t number) {
    for (; number >= 0x80; number >>= 7) last_ += static_cast<char>(number | 0x80);
    last_ += static_cast<char>(number);
  }
  void end_record() {
    if (last_.size() >= bytes_per_chunk) end_chunk();
  }

  std::size_t chunk_count() const { return chunks_.size() + 1; }
  /// The result may lie in the buffer, and is valid until the next call of any method.
  std::string_view chunk(std::size_t number, std::string& buffer) const;

 private:
  /// Enough that a system call for each chunk costs nothing, and little beside a SAT solver.
  static constexpr std::size_t bytes_per_chunk = 1 << 16;

  struct Chunk {
    /// The place in the spill area, if there is one.
    std::uint64_t offset;
    std::size_t size;
    /// The content, if there is none.
    std::string bytes;
  };

  void end_chunk();

  Spill spill_;
  std::vector<Chunk> chunks_;
  std::string last_;
};

/// Takes what `SpilledLog::put_number` has written off the front of the bytes.
inline std::uint64_t take_number(std::string_view& bytes) {
  std::uint64_t number = 0;
  for (unsigned shift = 0;; shift += 7) {
    const auto byte = static_cast<unsigned char>(bytes.front());
    bytes.remove_prefix(1);
    number |= std::uint64_t{byte & 0x7FU} << shift;
    if (byte < 0x80) return number;
  }
}

}  // namespace qwitness
