#pragma once

#include <cstddef>
#include <vector>

#include "core/cnf.hpp"
#include "core/flat_lists.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// The clauses that a propositional proof can cite: those of a CNF, with the ids 1, 2, ..., and the lemmas so
/// far. Ids that break a rule are a Rejection.
///
/// Beyond a few bytes for each id, its memory follows the lemmas that have not been removed.
class ClauseStore {
 public:
  /// The CNF must outlive the store.
  explicit ClauseStore(const Cnf& cnf)
      : cnf_(cnf), inputs_(cnf.size()), gapless_(inputs_), removed_(inputs_) {}
  explicit ClauseStore(const Cnf&&) = delete;

  /// Ids must rise.
  void add(ClauseId id, Literals lemma);
  void remove(ClauseId id);

  /// Valid until the next call.
  Literals operator[](ClauseId id) {
    const std::size_t found = position(id);
    if (found < inputs_) return cnf_.clause(found, scratch_);
    return pages_[(found - inputs_) / page_size].lemmas[(found - inputs_) % page_size];
  }

  /// The clause's place among all that were ever stored, counted from 0. A clause that is not present is a
  /// Rejection.
  std::size_t position(ClauseId id) const {
    const std::size_t found = index(id) - 1 < gapless_ ? index(id) - 1 : position_after_gap(id);
    if (removed_[found]) reject_missing(id);
    return found;
  }

 private:
  static constexpr std::size_t page_size = 256;
  /// Successive lemmas. A page is freed once all of them have been removed, and shrinks before that.
  struct Page {
    Clauses lemmas;
    std::size_t removed = 0;
    /// The literals of removed lemmas that it still holds.
    std::size_t garbage = 0;
  };

  void shrink(std::size_t page);
  std::size_t position_after_gap(ClauseId id) const;
  [[noreturn]] static void reject_missing(ClauseId id);

  const Cnf& cnf_;
  /// The number of clauses of the CNF.
  std::size_t inputs_;
  /// The first `gapless_` clauses have the ids 1, 2, ...; `later_ids_` has those of the others.
  std::size_t gapless_;
  std::vector<ClauseId> later_ids_;
  /// Indexed by `position`.
  std::vector<bool> removed_;
  std::vector<Page> pages_;
  Cnf::Scratch scratch_;
};

}  // namespace qwitness
