#include "core/clause_store.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/error.hpp"
#include "core/flat_lists.hpp"
#include "core/lemma_sink.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"

namespace qwitness {
namespace {

constexpr std::uint64_t start_mask = (std::uint64_t{1} << 36) - 1;
constexpr std::uint64_t size_mask = (std::uint64_t{1} << 27) - 1;

}  // namespace

ClauseStore::ClauseStore(const Clauses& inputs) : input_literals_(inputs.total()) {
  literals_.reserve(2 * inputs.total());
  entries_.reserve(2 * inputs.size());
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    add(ClauseId{i + 1}, inputs[i]);
    movable_.clear();
  }
}

void ClauseStore::add(ClauseId id, Literals clause) {
  const std::uint64_t last = later_ids_.empty() ? gapless_ : index(later_ids_.back());
  if (index(id) <= last) throw Rejection("lemma {} follows clause {}, but ids must rise", index(id), last);
  limits::require(clause.size(), size_mask, "literals in one clause");
  limits::require(literals_.size(), start_mask, "literals in live clauses");
  if (later_ids_.empty() && index(id) == gapless_ + 1) {
    ++gapless_;
  } else {
    later_ids_.push_back(id);
  }
  movable_.push_back(entries_.size());
  entries_.push_back({literals_.size() & start_mask, clause.size() & size_mask, 0});
  literals_.insert(literals_.end(), clause.begin(), clause.end());
}

void ClauseStore::remove(ClauseId id) {
  Entry& entry = entries_[position(id)];
  entry.removed = 1;
  garbage_ += entry.size;
  if (2 * garbage_ > literals_.size() - input_literals_ + (1 << 16)) compact();
}

std::size_t ClauseStore::position_after_gap(ClauseId id) const {
  const auto found = std::lower_bound(later_ids_.begin(), later_ids_.end(), id);
  if (found == later_ids_.end() || *found != id) reject_missing(id);
  return gapless_ + static_cast<std::size_t>(found - later_ids_.begin());
}

void ClauseStore::reject_missing(ClauseId id) {
  throw Rejection("clause {} is cited, but it was deleted or never added", index(id));
}

void ClauseStore::compact() {
  std::erase_if(movable_, [&](std::size_t lemma) { return entries_[lemma].removed != 0; });
  std::size_t end = input_literals_;
  for (const std::size_t lemma : movable_) {
    Entry& entry = entries_[lemma];
    if (entry.start != end)
      std::copy_n(literals_.data() + entry.start, entry.size + 0U, literals_.data() + end);
    entry.start = end & start_mask;
    end += entry.size;
  }
  literals_.resize(end);
  garbage_ = 0;
}

}  // namespace qwitness
