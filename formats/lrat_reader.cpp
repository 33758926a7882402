#include "formats/lrat_reader.hpp"

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string_view>
#include <vector>

#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/lemma_sink.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"

namespace qwitness {
namespace {

class LratReader {
 public:
  explicit LratReader(Input& input)
      : is_binary_(input.peek(1) == "a" || input.peek(1) == "d"), scanner_(input, input.name()) {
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
          sink.add(*id, lemma_, ids_);
        } else {
          read_ids(std::nullopt);
          sink.remove(ids_);
        }
      }
      sink.finish();
    } catch (const Rejection& rejection) {
      throw Rejection(rejection.breach, "{}: {}", scanner_.place(), rejection.what());
    }
  }

 private:
  /// These two give the id of a lemma, or nothing for a deletion.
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
      if (cited < 0)
        throw Rejection({Rule::Lemma}, "lemma {} is a RAT step, but only RUP steps are allowed",
                        index(*lemma));
      ids_.push_back(static_cast<ClauseId>(cited));
    }
  }

  std::int64_t number(std::string_view what, std::uint64_t largest) {
    if (is_binary_) return scanner_.signed_varint(what, largest);
    scanner_.skip_space_and_comments();
    return scanner_.integer(what, largest);
  }

  /// A step in text begins with a number, so the first byte tells.
  bool is_binary_;
  Scanner scanner_;
  std::vector<Lit> lemma_;
  std::vector<ClauseId> ids_;
};

}  // namespace

void read_lrat(Input& input, LemmaSink& sink) {
  LratReader(input).read(sink);
}

}  // namespace qwitness
