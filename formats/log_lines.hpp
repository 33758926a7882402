#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"

// The part of reading a solver's log that finds its answer. solver_log.hpp finds the move.

namespace qwitness {

/// Refuses to read more than a log may have.
class LogBytes final : public ByteSource {
 public:
  explicit LogBytes(Input& input) : input_(input) {}

  std::size_t read(std::span<char> buffer) override;

 private:
  Input& input_;
  std::uint64_t bytes_ = 0;
};

/// Goes through a log, notes the lines that state an answer, and hands out the others. A log that states both
/// answers is an InputError.
class LogLines {
 public:
  explicit LogLines(Input& input)
      : harness_(input.take_harness_notes()), bytes_(input), scanner_(bytes_, input.name()) {}

  /// The words of the next line that states no answer. There are none at the end of the file.
  std::vector<std::string> next(std::size_t most_words = SIZE_MAX);

  std::uint64_t line() const { return scanner_.line(); }
  std::optional<Player> winner() const { return winner_; }
  /// Whether the log states an answer, or that there is none. At the end of the file, the exit code or the
  /// limit that runsolver reports counts too.
  bool has_status() const { return has_status_; }
  /// Whether the answer has the form that only CAQE writes.
  bool is_caqes() const { return is_caqes_; }
  /// Whether runsolver or BenchExec has left out lines. This is known at the end of the file.
  bool is_cut() const { return harness_->is_cut; }

 private:
  /// Nothing stands for a solver that gives up.
  void note_answer(std::optional<Player> winner);
  void note_end_of_run();

  std::shared_ptr<const HarnessNotes> harness_;
  LogBytes bytes_;
  Scanner scanner_;
  std::optional<Player> winner_;
  std::uint64_t answer_line_ = 0;
  bool has_status_ = false;
  bool is_caqes_ = false;
};

}  // namespace qwitness
