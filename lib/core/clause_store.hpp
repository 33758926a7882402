#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// The clauses that a propositional proof can cite. Ids that break a rule are a Rejection.
class ClauseStore {
 public:
  explicit ClauseStore(const Clauses& inputs);

  /// Ids must rise.
  void add(ClauseId id, Literals clause);
  void remove(ClauseId id);

  Literals operator[](ClauseId id) const {
    const Entry& entry = entries_[position(id)];
    return {literals_.data() + entry.start, entry.size};
  }

  /// A dense number of a clause that is present.
  std::size_t position(ClauseId id) const {
    const std::size_t found = index(id) - 1 < gapless_ ? index(id) - 1 : position_after_gap(id);
    if (entries_[found].removed) reject_missing(id);
    return found;
  }

 private:
  struct Entry {
    std::uint64_t start : 36;
    std::uint64_t size : 27;
    std::uint64_t removed : 1;
  };

  std::size_t position_after_gap(ClauseId id) const;
  [[noreturn]] static void reject_missing(ClauseId id);
  void compact();

  std::vector<Lit> literals_;
  std::vector<Entry> entries_;
  /// The first `gapless_` clauses have the ids 1, 2, ...; `later_ids_` has those of the others.
  std::size_t gapless_ = 0;
  std::vector<ClauseId> later_ids_;
  /// The lemmas that may still own literals, in rising order.
  std::vector<std::size_t> movable_;
  std::size_t input_literals_;
  std::size_t garbage_ = 0;
};

}  // namespace qwitness
