#include "formats/lrat_reader.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "core/breach.hpp"
#include "core/cnf.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/lemma_sink.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {
namespace {

/// A step of DRAT is one list of literals, perhaps behind a `d`. One of LRAT has two lists, or an id before
/// its `d`.
bool is_drat_line(const std::string& line) {
  std::istringstream words(line);
  std::string word;
  for (bool is_first = true; words >> word && word != "0"; is_first = false) {
    const bool is_literal = word.find_first_not_of("-0123456789") == std::string::npos;
    if (!is_literal && (!is_first || word != "d")) return false;
  }
  return word == "0" && !(words >> word);
}

/// Judges by the first bytes, which stay unread.
bool looks_like_drat(Input& input) {
  constexpr std::size_t head_size = 4096;
  std::string head(input.peek(head_size));
  if (head.find('\0') != std::string::npos) {
    for (std::size_t i = 0; i < head.size(); ++i) {
      const bool begins_step = i == 0 || head[i - 1] == '\0';
      if (begins_step && head[i] != 'a' && head[i] != 'd') return false;
    }
    return true;
  }
  std::ranges::replace(head, '\r', '\n');
  if (head.size() == head_size) head.erase(head.rfind('\n') + 1);
  std::istringstream lines(head);
  bool has_step = false;
  for (std::string line; std::getline(lines >> std::ws, line);) {
    if (line.starts_with('c') || line.starts_with('#')) continue;
    if (!is_drat_line(line)) return false;
    has_step = true;
  }
  return has_step;
}

class LratReader {
 public:
  LratReader(Input& input, const Cnf& cnf)
      : cnf_(cnf),
        last_id_(cnf.size()),
        is_binary_(input.peek(1) == "a" || input.peek(1) == "d"),
        scanner_(input, input.name()) {
    if (is_binary_)
      scanner_.locate_by(
          [&input](std::uint64_t offset) { return formatted("{}: byte {}", input.name(), offset); });
  }

  void read(LemmaSink& sink) {
    try {
      while ((is_binary_ ? scanner_.peek() : scanner_.skip_space_and_comments()) != Scanner::end) {
        if (const std::optional<ClauseId> id = is_binary_ ? begin_binary_step() : begin_text_step()) {
          read_literals();
          read_ids(id);
          refuse_extension_step(*id);
          sink.add(*id, lemma_, ids_);
          last_id_ = index(*id);
          has_empty_lemma_ |= lemma_.empty();
        } else {
          read_ids(std::nullopt);
          sink.remove(ids_);
        }
      }
      if (!has_empty_lemma_) cite_empty_clause(sink);
      sink.finish();
    } catch (const Rejection& rejection) {
      throw Rejection(rejection.breach, "{}: {}", scanner_.place(), rejection.what());
    }
  }

 private:
  /// The first clause of a new variable is a RAT step without candidates, and so has no negative hint.
  void refuse_extension_step(ClauseId id) const {
    if (ids_.empty() && !lemma_.empty() && index(lemma_.front().var()) >= cnf_.variables &&
        index(id) > last_id_)
      refuse_rat_step(id);
  }

  [[noreturn]] void refuse_rat_step(ClauseId id) const {
    scanner_.fail("lemma {} is a RAT step, which is not read; the proof may have only RUP steps", index(id));
  }

  /// A SAT solver writes no step for a CNF that has the empty clause, so this supplies one. Only the leading
  /// clauses, which come from the formula, can be empty.
  void cite_empty_clause(LemmaSink& sink) const {
    for (std::size_t position = 0; position < cnf_.leading.size(); ++position) {
      if (cnf_.leading[position].empty())
        return sink.add(ClauseId{last_id_ + 1}, {}, std::array{ClauseId{position + 1}});
    }
  }

  /// This and `begin_binary_step` give the id of a lemma, or nothing for a deletion.
  std::optional<ClauseId> begin_text_step() {
    const ClauseId id{scanner_.natural("the id of a lemma", limits::id)};
    if (scanner_.skip_space() != 'd') return id;
    scanner_.advance();
    return std::nullopt;
  }

  std::optional<ClauseId> begin_binary_step() {
    const int letter = scanner_.peek();
    if (letter != 'a' && letter != 'd')
      scanner_.fail("expected the `a` or `d` of a step in binary LRAT, found byte 0x{:02X}", letter);
    scanner_.advance();
    if (letter == 'd') return std::nullopt;
    const std::int64_t id = number("the id of a lemma", limits::id);
    if (id <= 0) {
      scanner_.fail(
          "expected the id of a lemma, found {}; is this DRAT, or binary LRAT from before CaDiCaL 1.9?", id);
    }
    return static_cast<ClauseId>(id);
  }

  void read_literals() {
    lemma_.clear();
    while (const std::int64_t literal = number("a literal or 0", limits::variable_number))
      lemma_.emplace_back(static_cast<Var>(std::abs(literal) - 1), literal < 0);
  }

  void read_ids(std::optional<ClauseId> lemma) {
    ids_.clear();
    while (const std::int64_t cited = number("a clause id or 0", limits::id)) {
      if (cited < 0 && !lemma) throw Rejection({Rule::Lemma}, "a deletion has the negative id {}", cited);
      if (cited < 0) refuse_rat_step(*lemma);
      ids_.push_back(static_cast<ClauseId>(cited));
    }
  }

  std::int64_t number(std::string_view what, std::uint64_t largest) {
    if (is_binary_) return scanner_.signed_varint(what, largest);
    scanner_.skip_space_and_comments();
    return scanner_.integer(what, largest);
  }

  const Cnf& cnf_;
  std::uint64_t last_id_;
  bool has_empty_lemma_ = false;
  /// A step in text begins with a number, so the first byte tells.
  bool is_binary_;
  Scanner scanner_;
  std::vector<Lit> lemma_;
  std::vector<ClauseId> ids_;
};

}  // namespace

void read_lrat(Input& input, const Cnf& cnf, LemmaSink& sink) {
  // LRAT that breaks its lines after each 0 looks like DRAT too, so the guess counts only after a failure.
  const bool may_be_drat = looks_like_drat(input);
  const auto refuse_drat = [&] {
    if (may_be_drat)
      throw InputError(
          "{}:1: this looks like DRAT, which has no hints and is not read; give LRAT, as `drat-trim -L` "
          "writes it",
          input.name());
  };
  try {
    LratReader(input, cnf).read(sink);
  } catch (const Rejection&) {
    refuse_drat();
    throw;
  } catch (const InputError&) {
    refuse_drat();
    throw;
  }
}

}  // namespace qwitness
