#pragma once

#include <cassert>
#include <cstddef>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/spill.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// The lemmas of a stored RUP proof, each a clause with its hints, in *pages* of successive lemmas.
///
/// An engine's proof can gain two million lemmas for each second of search. So all but its first pages are
/// spilled, if there is a spill area, and are then read only in a pass over all lemmas.
class LemmaPages {
 public:
  static constexpr std::size_t lemmas_per_page = 1 << 13;
  /// Pages stay in memory until they hold this many signals and hints. Most proofs end before that.
  static constexpr std::size_t usual_items_in_memory = 1 << 22;

  explicit LemmaPages(Spill spill = nullptr, std::size_t items_in_memory = usual_items_in_memory);

  std::size_t size() const { return size_; }

  /// These add to the lemma that the next `close` ends. A hint that is a lemma must be an earlier one.
  void push(Signal signal) { pages_.back().clauses.push(signal); }
  void push(Hint hint) { pages_.back().hints.push(hint); }
  void close();

  /// These three need a proof without a spill area. A result is valid until the next `push`.
  Signals clause(std::size_t lemma) const { return page_of(lemma).clauses[lemma % lemmas_per_page]; }
  std::span<Signal> clause_to_change(std::size_t lemma) {
    return page_of(lemma).clauses.to_change(lemma % lemmas_per_page);
  }
  std::span<Hint> hints_to_change(std::size_t lemma) {
    return page_of(lemma).hints.to_change(lemma % lemmas_per_page);
  }

  /// Calls `visit(position, clause, hints)` for each lemma, from the first to the last.
  template <class Visit>
  void for_each(Visit visit) const {
    Page buffer;
    for (std::size_t page = 0; page < pages_.size(); ++page) {
      const FlatLists<Signal>& clauses = clauses_of(page, buffer);
      const FlatLists<Hint>& hints = hints_of(page, buffer);
      for (std::size_t i = 0; i < hints.size(); ++i) visit(page * lemmas_per_page + i, clauses[i], hints[i]);
    }
  }

  /// The same from the last to the first.
  template <class Visit>
  void for_each_backwards(Visit visit) const {
    Page buffer;
    for (std::size_t page = pages_.size(); page-- > 0;) {
      const FlatLists<Signal>& clauses = clauses_of(page, buffer);
      const FlatLists<Hint>& hints = hints_of(page, buffer);
      for (std::size_t i = hints.size(); i-- > 0;) visit(page * lemmas_per_page + i, clauses[i], hints[i]);
    }
  }

  /// Calls `visit(position, hints)` from the last lemma to the first, and so saves unpacking the clauses.
  template <class Visit>
  void for_hints_backwards(Visit visit) const {
    Page buffer;
    for (std::size_t page = pages_.size(); page-- > 0;) {
      const FlatLists<Hint>& hints = hints_of(page, buffer);
      for (std::size_t i = hints.size(); i-- > 0;) visit(page * lemmas_per_page + i, hints[i]);
    }
  }

 private:
  struct Page {
    FlatLists<Signal> clauses;
    FlatLists<Hint> hints;
  };

  const Page& page_of(std::size_t lemma) const {
    assert(!may_spill_);
    return pages_[lemma / lemmas_per_page];
  }
  Page& page_of(std::size_t lemma) {
    assert(!may_spill_);
    return pages_[lemma / lemmas_per_page];
  }
  bool is_spilled(std::size_t page) const { return page >= kept_pages_ && page + 1 < pages_.size(); }
  /// The result lies in the buffer if the page is spilled.
  const FlatLists<Signal>& clauses_of(std::size_t page, Page& buffer) const;
  const FlatLists<Hint>& hints_of(std::size_t page, Page& buffer) const;
  void turn_page();

  bool may_spill_;
  /// How many more signals and hints may stay in memory.
  std::size_t room_;
  std::size_t size_ = 0;
  /// The last is being filled. Those between the first `kept_pages_` and the last are spilled, and so empty.
  std::vector<Page> pages_ = std::vector<Page>(1);
  std::size_t kept_pages_ = 0;
  /// Two chunks for each spilled page: its clauses, and its hints.
  SpilledLog spilled_;
};

}  // namespace qwitness
