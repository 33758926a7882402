#include "witness/derivation/lemma_pages.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/spill.hpp"
#include "witness/derivation/hint.hpp"

// A page is spilled as numbers: for each clause or list of hints its length, and then its items. Successive
// lemmas resemble each other, and so do the runs of lemmas for two refinements. The codes below turn both
// into small numbers that repeat, and so compress well.

namespace qwitness {
namespace {

/// Codes a signal by its difference to that at the same place of an earlier clause.
class SignalCoder {
 public:
  std::uint32_t encode(std::size_t place, Signal signal) {
    const std::uint32_t difference = index(signal) - std::exchange(earlier(place), index(signal));
    // The sign goes into the lowest bit.
    return difference << 1 ^ (0 - (difference >> 31));
  }
  Signal decode(std::size_t place, std::uint32_t code) {
    return Signal::from_code(earlier(place) += code >> 1 ^ (0 - (code & 1)));
  }

 private:
  std::uint32_t& earlier(std::size_t place) { return earlier_[place % earlier_.size()]; }

  std::array<std::uint32_t, 64> earlier_{};
};

/// Codes a hint that is a lemma by its distance from the citing lemma. The same function decodes it.
Hint mirrored(Hint hint, std::size_t citing) {
  return hint.is_lemma() ? Hint::lemma(citing - hint.position()) : hint;
}

std::uint32_t take_word(std::string_view& bytes) {
  return static_cast<std::uint32_t>(take_number(bytes));
}

}  // namespace

LemmaPages::LemmaPages(Spill spill, std::size_t items_in_memory)
    : may_spill_(spill != nullptr),
      room_(items_in_memory),
      spilled_(std::move(spill), /*bytes_per_chunk=*/0) {}

void LemmaPages::close() {
  pages_.back().clauses.close();
  pages_.back().hints.close();
  if (++size_ % lemmas_per_page == 0) turn_page();
}

[[gnu::flatten]] void LemmaPages::turn_page() {
  Page& full = pages_.back();
  if (!may_spill_ || room_ > 0) {
    room_ -= std::min(room_, full.clauses.total() + full.hints.total());
    // A copy has no spare capacity, and the page that is being filled keeps its own.
    pages_.insert(pages_.end() - 1, Page(full));
    ++kept_pages_;
  } else {
    SignalCoder coder;
    for (std::size_t i = 0; i < lemmas_per_page; ++i) {
      const Signals clause = full.clauses[i];
      spilled_.put_number(clause.size());
      for (std::size_t place = 0; place < clause.size(); ++place)
        spilled_.put_number(coder.encode(place, clause[place]));
    }
    spilled_.end_record();
    for (std::size_t i = 0; i < lemmas_per_page; ++i) {
      spilled_.put_number(full.hints[i].size());
      for (const Hint hint : full.hints[i])
        spilled_.put_number(mirrored(hint, size_ - lemmas_per_page + i).code());
    }
    spilled_.end_record();
    pages_.emplace(pages_.end() - 1);
  }
  pages_.back().clauses.clear();
  pages_.back().hints.clear();
}

[[gnu::flatten]] const FlatLists<Signal>& LemmaPages::clauses_of(std::size_t page, Page& buffer) const {
  if (!is_spilled(page)) return pages_[page].clauses;
  std::string loaded;
  SignalCoder coder;
  buffer.clauses.clear();
  for (std::string_view bytes = spilled_.chunk(2 * (page - kept_pages_), loaded); !bytes.empty();) {
    const std::uint32_t size = take_word(bytes);
    for (std::size_t place = 0; place < size; ++place)
      buffer.clauses.push(coder.decode(place, take_word(bytes)));
    buffer.clauses.close();
  }
  return buffer.clauses;
}

[[gnu::flatten]] const FlatLists<Hint>& LemmaPages::hints_of(std::size_t page, Page& buffer) const {
  if (!is_spilled(page)) return pages_[page].hints;
  std::string loaded;
  std::size_t lemma = page * lemmas_per_page;
  buffer.hints.clear();
  for (std::string_view bytes = spilled_.chunk(2 * (page - kept_pages_) + 1, loaded); !bytes.empty();
       ++lemma) {
    for (std::uint32_t left = take_word(bytes); left > 0; --left)
      buffer.hints.push(mirrored(Hint::from_code(take_word(bytes)), lemma));
    buffer.hints.close();
  }
  return buffer.hints;
}

}  // namespace qwitness
