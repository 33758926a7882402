#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "preprocess/effort.hpp"
#include "preprocess/map/depths.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

/// The clause database: the current formula with its occurrence lists, on which all techniques work. Each
/// change to it is a step of the map, the reconstruction stack, and its clauses are stored there. So a clause
/// never changes, and adding one invalidates the spans of all others.
///
/// Techniques find their work in two queues that only grow: the clauses, and the *touched* literals, which
/// have lost a clause or whose quantifier block has merged with another. Each technique keeps its own
/// position in both.
///
/// Invariant: every clause is universally reduced (Kleine Büning, Karpinski and Flögel 1995). That is, (C, u)
/// becomes C whenever u is universal and no existential literal of C is right of u.
class Database {
 public:
  struct Occurrence {
    ClauseRef clause;
    /// A hash of the clause with a bit for each variable, so that most subset tests need not read the clause.
    std::uint32_t signature;
    /// The other literal of a binary clause.
    Lit other;
  };

  /// The map must have no steps yet.
  Database(Map& map, TechniqueSet techniques, Pause pause = {});

  Map& map() { return map_; }
  const Map& map() const { return map_; }
  Literals operator[](ClauseRef clause) const { return map_[clause]; }
  bool is_live(ClauseRef clause) const { return map_.is_live(clause); }
  std::size_t literal_count() const { return literal_count_; }
  bool is_decided() const { return is_refuted_ || clause_count_ == 0; }

  bool is_universal(Lit literal) const { return map_.is_universal(literal.var()); }
  const Depths& depths() const { return depths_; }
  /// The quantifier depth, as `Depths` defines it. A literal is *right of* those of smaller depth.
  std::uint32_t depth(Lit literal) const { return depths_.of_block(map_.block_of(literal.var())); }
  bool is_innermost(Lit literal) const { return depth(literal) >= depths_.last_block(); }
  const std::vector<Var>& variables_of_block(std::uint32_t block) const { return block_variables_[block]; }
  /// Updates the depths for the blocks that have become empty. Call it only between techniques, which expect
  /// depths to stay as they are.
  void merge_blocks();

  /// The number of clauses with the literal.
  std::uint32_t count(Lit literal) const { return counts_[literal]; }
  std::uint32_t count(Var var) const { return count(Lit(var)) + count(~Lit(var)); }
  /// The span is valid until a clause with the literal is added, or until the next call for this literal
  /// after one was dropped.
  std::span<const Occurrence> occurrences(Lit literal) {
    if (occurrences_[literal].size() != counts_[literal]) sweep(literal);
    return occurrences_[literal];
  }
  void copy_clauses_with(Lit literal, std::vector<ClauseRef>& clauses);
  static std::uint32_t signature(Literals literals);

  /// The literals touched since this position in their queue, each once. The position moves to the end.
  std::vector<Lit> touched_since(std::size_t& place);
  void touch_all();

  /// Adds a RUP clause, and gives it after universal reduction. The hints are as for `MapRule::AddImplied`.
  ClauseRef learn(Literals literals, ClauseRefs hints);
  /// Replaces a clause by a subset of it that is RUP with these hints.
  ClauseRef strengthen(ClauseRef clause, Literals literals, ClauseRefs hints);
  void drop_implied(ClauseRef clause, ClauseRefs hints) { drop({MapRule::DropImplied, clause}, hints); }
  /// `cases` has the hints for each clause with the negated pivot that does not clash; see `MapRule`.
  void drop_blocked(ClauseRef clause, Lit pivot, ClauseRefs cases = {}) {
    drop(blocked_step(MapRule::DropBlocked, clause, pivot), cases);
  }
  void drop(const MapStep& step, ClauseRefs hints);
  ClauseRef add_blocked(Literals literals, Lit pivot);
  /// Removes a universal literal on which the clause is blocked.
  void reduce_blocked(ClauseRef clause, Lit pivot);
  /// The step for a clause that is blocked on the pivot, with the bound of its outer part filled in.
  MapStep blocked_step(MapRule rule, ClauseRef clause, Lit pivot) const;
  Var add_variable(std::uint32_t block);

  void expand(Var universal, std::span<const Var> variables, ClauseRefs clauses);
  /// An expansion is *open* until a step `MapRule::Close`, which this writes if no clause rests on copies
  /// (see `rests_on_copies_`). True if no expansion is open afterwards.
  bool try_to_close_expansions();

  bool may_use(Technique technique) const { return techniques_[index(technique)]; }
  /// Counts one application of the technique, for the statistics.
  void note(Technique technique) { ++applied_[index(technique)]; }
  const TechniqueCounts& applied() const { return applied_; }

  /// Work is counted in ticks, each about a memory access.
  std::uint64_t ticks() const { return ticks_; }
  void spend(std::size_t ticks) { ticks_ += ticks; }
  /// Sets the value of `ticks` at which the running technique is out of budget, and returns the old limit.
  std::uint64_t limit_ticks(std::uint64_t limit) { return std::exchange(tick_limit_, limit); }
  /// To take a literal out of a clause, or to resolve on it, is to copy the rest. Doing that for each literal
  /// of a long clause is quadratic, so such copies have a budget of their own, in literals.
  bool is_long(ClauseRef clause) const { return map_[clause].size() > longest_short_clause; }
  bool can_afford_copy(ClauseRef clause) const {
    return !is_long(clause) || map_[clause].size() <= long_literals_left_;
  }
  void pay_for_copy(ClauseRef clause) {
    if (is_long(clause)) long_literals_left_ -= std::min(long_literals_left_, map_[clause].size());
  }
  /// The map keeps every clause that was ever added, so its size has a budget too.
  bool is_full() const { return map_.clauses().total() > most_stored_literals_; }
  /// Whether the running technique must return: its ticks or the map's room are used up, or the formula is
  /// refuted and worth no more work. Every long loop asks, so this is also where preprocessing pauses or is
  /// stopped.
  bool is_out_of_budget() {
    stopping_point();
    if (ticks_ >= pause_at_) pause_at_ = pause_({ticks_, bytes()});
    return is_refuted_ || ticks_ > tick_limit_ || is_full();
  }

 private:
  static constexpr std::size_t longest_short_clause = 100;

  /// An estimate of the preprocessor's memory.
  std::uint64_t bytes() const;
  /// Takes the dropped clauses out of an occurrence list.
  void sweep(Lit literal);
  void touch(Lit literal);
  void touch(Var var);
  /// Makes room for the variables that the map has gained, and touches them.
  void grow();
  /// Applies universal reduction to a clause of the map, and adds the result to the occurrence lists.
  ClauseRef admit(ClauseRef clause, bool rests_on_copies);
  void detach(ClauseRef clause);
  bool rests_on_copies(ClauseRef clause) const {
    return index(clause) < rests_on_copies_.size() && rests_on_copies_[clause] != 0;
  }

  Map& map_;
  TechniqueSet techniques_;
  TechniqueCounts applied_{};
  Depths depths_;
  std::vector<std::vector<Var>> block_variables_;
  /// A list may still hold dropped clauses, until `sweep`. The counts never do.
  LitMap<std::vector<Occurrence>> occurrences_;
  LitMap<std::uint32_t> counts_;
  std::size_t literal_count_ = 0;
  std::size_t clause_count_ = 0;
  bool is_refuted_ = false;

  std::vector<Lit> touched_;
  /// One more than the literal's last position in `touched_`.
  LitMap<std::size_t> touched_until_;
  /// How far the last reader has read `touched_`. A literal that stands beyond need not be queued again.
  std::size_t touched_seen_ = 0;

  /// The outermost block with a universal variable whose expansion is open, if any.
  std::uint32_t expanded_block_ = Depths::none;
  /// A clause *rests on copies* if it was derived from a clause that an open expansion has copied, and has an
  /// existential literal right of `expanded_block_`. The expansions can be closed when no such clause is
  /// left.
  ClauseMap<std::uint8_t> rests_on_copies_;
  std::size_t resting_on_copies_ = 0;

  std::size_t most_stored_literals_;
  std::size_t long_literals_left_;
  std::uint64_t ticks_ = 0;
  std::uint64_t tick_limit_ = 0;
  Pause pause_;
  std::uint64_t pause_at_;
  std::vector<Lit> rest_;
};

/// A technique's position in the queue of clauses.
class ClauseCursor {
 public:
  /// The next clause that is live, or `ClauseRef::None`.
  ClauseRef next(const Database& database) {
    while (place_ < database.map().clauses().size()) {
      const auto clause = static_cast<ClauseRef>(place_++);
      if (database.is_live(clause)) return clause;
    }
    return ClauseRef::None;
  }
  void skip_all(const Database& database) { place_ = database.map().clauses().size(); }

 private:
  std::size_t place_ = 0;
};

}  // namespace qwitness
