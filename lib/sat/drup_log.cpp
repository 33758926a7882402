#include "sat/drup_log.hpp"

#include <stdio.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <new>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/spill.hpp"

namespace qwitness {
namespace {

/// A formula may have a solver for each of thousands of blocks, and each keeps a chunk in memory.
constexpr std::size_t drup_bytes_per_chunk = 1 << 17;
/// DRUP counts variables from 1, and `Lit` from 0.
constexpr std::uint32_t code_of_first_literal = 2;

void decode_clause(std::string_view bytes, std::vector<Lit>& clause) {
  clause.clear();
  while (!bytes.empty())
    clause.push_back(Lit::from_code(static_cast<std::uint32_t>(take_number(bytes)) - code_of_first_literal));
}

}  // namespace

DrupLog::DrupLog(Spill spill)
    : lines_(std::move(spill), drup_bytes_per_chunk), stream_(open_memstream(&written_, &written_size_)) {
  if (stream_ == nullptr) throw std::bad_alloc();
}

DrupLog::~DrupLog() {
  std::fclose(stream_);
  std::free(written_);
}

void DrupLog::collect() {
  if (std::fflush(stream_) != 0 || std::ferror(stream_) != 0) throw std::bad_alloc();
  if (written_size_ == 0) return;
  // A line is cut short only where the stream could not grow.
  if (written_[written_size_ - 1] != '\0') throw std::bad_alloc();
  lines_.put_bytes({written_, written_size_});
  std::rewind(stream_);
  written_size_ = 0;
  lines_.end_record();
}

void DrupLog::add(Line line, Literals clause) {
  collect();
  lines_.put_number(static_cast<std::uint64_t>(line));
  for (const Lit literal : clause) lines_.put_number(index(literal) + code_of_first_literal);
  lines_.put_number(0);
  lines_.end_record();
}

template <class Visit>
void DrupLog::for_each_line(Visit visit) const {
  std::string buffer;
  for (std::size_t number = 0; number < lines_.chunk_count(); ++number) {
    const std::string_view chunk = lines_.chunk(number, buffer);
    limits::require(std::max(number, chunk.size()), UINT32_MAX, "bytes in a piece of CaDiCaL's proof");
    for (std::size_t first = 1, end = 0; first < chunk.size(); first = end + 2) {
      end = chunk.find('\0', first);
      const Position position{static_cast<std::uint32_t>(number), static_cast<std::uint32_t>(first)};
      if (!visit(static_cast<Line>(chunk[first - 1]), chunk.substr(first, end - first), position)) return;
    }
  }
}

void DrupLog::read(const std::function<bool(Line, Literals, Position)>& visit) const {
  std::vector<Lit> clause;
  for_each_line([&](Line line, std::string_view bytes, Position position) {
    decode_clause(bytes, clause);
    return visit(line, clause, position);
  });
}

std::vector<Lit> DrupLog::Reader::clause_at(Position position) {
  if (std::exchange(number_, position.chunk) != position.chunk)
    chunk_ = log_.lines_.chunk(position.chunk, buffer_);
  const std::string_view rest = chunk_.substr(position.offset);
  decode_clause(rest.substr(0, rest.find('\0')), clause_);
  return clause_;
}

Clauses DrupLog::given_clauses(std::span<const std::uint32_t> positions) const {
  Clauses clauses;
  std::vector<Lit> clause;
  std::size_t position = 0;
  for_each_line([&](Line line, std::string_view bytes, Position /*position*/) {
    if (clauses.size() == positions.size()) return false;
    if (line == Line::Given && position++ == positions[clauses.size()]) {
      decode_clause(bytes, clause);
      clauses.add(clause);
    }
    return true;
  });
  return clauses;
}

}  // namespace qwitness
