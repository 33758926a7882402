#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/spill.hpp"

namespace qwitness {

/// The history of an incremental SAT solver: CaDiCaL's proof in binary DRUP, between lines of our own for
/// what the solver was given and what it has answered. A line is a letter, literals as 2 * variable + sign in
/// base 128, and a zero byte.
class DrupLog {
 public:
  enum class Line : char { Lemma = 'a', Deletion = 'd', Given = 'g', Refutation = 'r' };
  /// Where the literals of a line begin: the number of a chunk, and the offset in that.
  struct Position {
    std::uint32_t chunk;
    std::uint32_t offset;

    auto operator<=>(const Position&) const = default;  // NOLINT(*-nullptr): a false alarm
  };

  /// Reads single lines, and is quick for those that lie together. The log must not change meanwhile.
  class Reader {
   public:
    explicit Reader(const DrupLog& log) : log_(log) {}
    std::vector<Lit> clause_at(Position position);

   private:
    const DrupLog& log_;
    std::optional<std::uint32_t> number_;
    std::string_view chunk_;
    std::string buffer_;
    std::vector<Lit> clause_;
  };

  explicit DrupLog(Spill spill);
  DrupLog(const DrupLog&) = delete;
  DrupLog& operator=(const DrupLog&) = delete;
  ~DrupLog();

  /// For CaDiCaL. It writes to memory, so that a full disk never fails a write within that library.
  std::FILE* stream() { return stream_; }
  /// Moves what CaDiCaL has written into the log.
  void collect();
  /// The line follows all that CaDiCaL has written.
  void add(Line line, Literals clause);

  /// Shows the lines from the first on, for as long as `visit` returns true.
  void read(const std::function<bool(Line, Literals, Position)>& visit) const;
  /// The positions count the `Given` lines from 0, and must rise.
  Clauses given_clauses(std::span<const std::uint32_t> positions) const;

 private:
  template <class Visit>
  void for_each_line(Visit visit) const;

  SpilledLog lines_;
  char* written_ = nullptr;
  std::size_t written_size_ = 0;
  std::FILE* stream_;
};

}  // namespace qwitness
