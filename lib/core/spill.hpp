#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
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
  /// Gives the number by which to load the bytes again.
  virtual std::size_t store(std::string_view bytes) = 0;
  virtual void load(std::size_t number, std::string& bytes) const = 0;
};

/// Null keeps the logs in memory.
using Spill = std::shared_ptr<SpillArea>;

/// Records of bytes that are written once, and read back in *chunks*, in any order. No record lies in two
/// chunks. Only the last chunk stays in memory, unless there is no spill area.
class SpilledLog {
 public:
  /// A chunk ends with the first record that takes it to this size.
  SpilledLog(Spill spill, std::size_t bytes_per_chunk)
      : spill_(std::move(spill)), bytes_per_chunk_(bytes_per_chunk) {}

  /// These add to the record that the next `end_record` ends.
  void put_bytes(std::string_view bytes) { last_ += bytes; }
  /// Seven bits to a byte, from the lowest, as binary DRUP has its numbers.
  void put_number(std::uint64_t number) {
    for (; number >= 0x80; number >>= 7) last_ += static_cast<char>(number | 0x80);
    last_ += static_cast<char>(number);
  }
  void end_record() {
    if (last_.size() >= bytes_per_chunk_) end_chunk();
  }

  std::size_t chunk_count() const { return spilled_.size() + kept_.size() + 1; }
  /// The result may lie in the buffer, and is valid until the next call of any method.
  std::string_view chunk(std::size_t number, std::string& buffer) const;

 private:
  void end_chunk();

  Spill spill_;
  std::size_t bytes_per_chunk_;
  /// The earlier chunks, by their numbers in the spill area or, if there is none, themselves.
  std::vector<std::size_t> spilled_;
  std::vector<std::string> kept_;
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
