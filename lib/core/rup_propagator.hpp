#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "core/assignment.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// Tests clauses for reverse unit propagation (RUP), and finds their hints. A clause C is RUP if assuming all
/// its literals false lets unit propagation falsify a clause; then the clauses imply C.
///
/// It propagates with two watched literals and blocking literals, as MiniSat does. The watched literals of a
/// clause are its first two, so propagation reorders the literals. The user owns the watch lists, and may
/// keep several sets of them to propagate some clauses before others. The user also assigns the root
/// literals, and sees to it that a clause watches a false one only if it has no better literal.
///
/// Soundness does not rest on the watches: a literal is assigned, or a conflict reported, only right after
/// the rest of an active clause was read and found false. A misplaced watch can only miss a propagation.
///
/// By default the clauses lie in one array, and stay. A user that loads and frees them one by one takes a
/// vector of vectors for the `Store`.
template <class ClauseId, class Store = Clauses>
class RupPropagator : public Assignment<ClauseId> {
 public:
  using Base = Assignment<ClauseId>;
  using Base::is_false, Base::is_true, Base::no_clause;

  struct Watch {
    ClauseId clause;
    /// Another literal of the clause. While it is true, the clause need not be read.
    Lit blocking_literal;
  };
  /// For each literal, the clauses to visit when it becomes false. A list may hold stale entries, of clauses
  /// that are inactive or watch other literals; `propagate` drops those that it meets.
  using WatchLists = LitMap<std::vector<Watch>>;

  /// The id that the next clause gets. Ids count from 0.
  ClauseId next_clause() const { return static_cast<ClauseId>(clauses_.size()); }
  void store(Literals clause) { clauses_.add(clause); }
  Literals operator[](ClauseId clause) const { return clauses_[index(clause)]; }
  std::span<Lit> operator[](ClauseId clause) {
    if constexpr (std::is_same_v<Store, Clauses>) {
      return clauses_.to_change(index(clause));
    } else {
      return clauses_[index(clause)];
    }
  }
  Store& storage() { return clauses_; }

  /// The clause must have two literals or more.
  void watch(WatchLists& watches, ClauseId clause) const {
    const Literals literals = (*this)[clause];
    watches[literals[0]].push_back({clause, literals[1]});
    watches[literals[1]].push_back({clause, literals[0]});
  }

  /// Replaces the second watched literal by an unwatched one that is not false, if the clause has one.
  bool move_second_watch(WatchLists& watches, ClauseId clause) {
    const std::span<Lit> literals = (*this)[clause];
    const auto open = std::find_if(literals.begin() + 2, literals.end(), [&](Lit l) { return !is_false(l); });
    if (open == literals.end()) return false;
    std::swap(literals[1], *open);
    watches[literals[1]].push_back({clause, literals[0]});
    return true;
  }

  /// Visits the clauses that watch a false literal and for which `is_active(clause)` holds, and assigns the
  /// literals of those that are unit. Gives the first that is false, or `no_clause`.
  template <class IsActive>
  ClauseId propagate(WatchLists& watches, Lit falsified, IsActive is_active) {
    assert(is_false(falsified));
    std::vector<Watch>& list = watches[falsified];
    ClauseId conflict = no_clause;
    auto kept = list.begin();
    for (Watch watch : list) {
      if (!is_active(watch.clause)) continue;
      if (conflict == no_clause && !is_true(watch.blocking_literal)) {
        const std::span<Lit> literals = (*this)[watch.clause];
        if (literals[0] == falsified) std::swap(literals[0], literals[1]);
        if (literals[1] != falsified) continue;
        const Lit other = watch.blocking_literal = literals[0];
        if (!is_true(other) && move_second_watch(watches, watch.clause)) continue;
        if (is_false(other)) {
          conflict = watch.clause;
        } else if (!is_true(other)) {
          Base::assign(other, watch.clause);
        }
      }
      *kept++ = watch;
    }
    list.erase(kept, list.end());
    return conflict;
  }

  /// Whether the lemma is RUP. It assumes the lemma false, and calls `find_conflict()`, which must propagate
  /// the trail and give a false clause or `no_clause`. Unless `hints` is null, the lemma's hints are
  /// appended. The lemma may repeat a literal. A tautology holds, and may have no hints.
  template <class FindConflict>
  bool is_rup(Literals lemma, std::vector<ClauseId>* hints, FindConflict find_conflict) {
    assert(Base::trail().empty());
    auto literal = lemma.begin();
    for (; literal != lemma.end() && !is_true(*literal); ++literal) {
      if (!is_false(*literal)) Base::assign(~*literal);
    }
    // A literal that is true already is a root literal, whose reason then is the conflict, or else it negates
    // an earlier literal of the lemma.
    const bool has_true_literal = literal != lemma.end();
    const ClauseId conflict = has_true_literal ? Base::reason(*literal) : find_conflict();
    if (conflict != no_clause && hints != nullptr) Base::explain(lemma, conflict, *this, *hints);
    Base::backtrack();
    return has_true_literal || conflict != no_clause;
  }

 private:
  Store clauses_;
};

}  // namespace qwitness
