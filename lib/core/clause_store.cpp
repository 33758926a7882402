#include "core/clause_store.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/flat_lists.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {

void ClauseStore::add(ClauseId id, Literals lemma) {
  const std::uint64_t last = later_ids_.empty() ? gapless_ : index(later_ids_.back());
  if (index(id) <= last)
    throw Rejection({Rule::Lemma}, "lemma {} follows clause {}, but ids must rise", index(id), last);
  if (later_ids_.empty() && index(id) == gapless_ + 1) {
    ++gapless_;
  } else {
    later_ids_.push_back(id);
  }
  // A new page starts with room for four literals per lemma.
  if ((removed_.size() - inputs_) % page_size == 0)
    pages_.emplace_back().lemmas.reserve(page_size, 4 * page_size);
  pages_.back().lemmas.add(lemma);
  removed_.emplace_back();
}

void ClauseStore::remove(ClauseId id) {
  const std::size_t found = position(id);
  removed_[found] = true;
  if (found < inputs_) return;
  Page& page = pages_[(found - inputs_) / page_size];
  page.garbage += page.lemmas[(found - inputs_) % page_size].size();
  // A page shrinks once over half of its literals are garbage, unless it is too small to repay the copying.
  if (++page.removed == page_size) {
    page = Page();
  } else if (2 * page.garbage > page.lemmas.total() + 4 * page_size) {
    shrink((found - inputs_) / page_size);
  }
}

void ClauseStore::shrink(std::size_t page) {
  Page& old = pages_[page];
  Clauses kept;
  kept.reserve(page_size, old.lemmas.total() - old.garbage);
  for (std::size_t i = 0; i < old.lemmas.size(); ++i)
    kept.add(removed_[inputs_ + page * page_size + i] ? Literals() : old.lemmas[i]);
  old.lemmas = std::move(kept);
  old.garbage = 0;
}

std::size_t ClauseStore::position_after_gap(ClauseId id) const {
  const auto found = std::lower_bound(later_ids_.begin(), later_ids_.end(), id);
  if (found == later_ids_.end() || *found != id) reject_missing(id);
  return gapless_ + static_cast<std::size_t>(found - later_ids_.begin());
}

void ClauseStore::reject_missing(ClauseId id) {
  throw Rejection({Rule::Lemma}, "clause {} is cited, but it was deleted or never added", index(id));
}

}  // namespace qwitness
