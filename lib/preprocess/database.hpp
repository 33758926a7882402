#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "preprocess/map/depths.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

/// The current formula, on which all techniques work. Each change to it is a step of the map, and its clauses
/// are those of the map. So a clause never changes, and to add one invalidates the spans of all others.
///
/// Techniques find their work in two lists that only grow: the clauses, and the *touched* literals, which
/// have lost a clause or whose block has joined another. Each keeps its own place in both.
///
/// Invariant: no clause has a universal literal that could be reduced.
class Database {
 public:
  struct Occurrence {
    ClauseRef clause;
    /// A bit for each variable, so that most tests for a subset need not read the clause.
    std::uint32_t signature;
    /// The other literal of a binary clause.
    Lit other;
  };

  /// The map must have no steps yet.
  Database(Map& map, TechniqueSet techniques);

  Map& map() { return map_; }
  const Map& map() const { return map_; }
  Literals operator[](ClauseRef clause) const { return map_[clause]; }
  bool is_live(ClauseRef clause) const { return map_.is_live(clause); }
  std::size_t literal_count() const { return literal_count_; }
  bool is_decided() const { return is_refuted_ || clause_count_ == 0; }

  bool is_universal(Lit literal) const { return map_.is_universal(literal.var()); }
  const Depths& depths() const { return depths_; }
  std::uint32_t depth(Lit literal) const { return depths_.of_block(map_.block_of(literal.var())); }
  bool is_innermost(Lit literal) const { return depth(literal) >= depths_.last_block(); }
  const std::vector<Var>& variables_of_block(std::uint32_t block) const { return block_variables_[block]; }
  /// Call it between techniques: none expects depths to change under it.
  void merge_blocks();

  std::uint32_t count(Lit literal) const { return counts_[literal]; }
  std::uint32_t count(Var var) const { return count(Lit(var)) + count(~Lit(var)); }
  /// Valid until a clause with the literal is added, or this is asked again after one was dropped.
  std::span<const Occurrence> occurrences(Lit literal) {
    if (occurrences_[literal].size() != counts_[literal]) sweep(literal);
    return occurrences_[literal];
  }
  void copy_clauses_with(Lit literal, std::vector<ClauseRef>& clauses);
  static std::uint32_t signature(Literals literals);

  /// Each literal once. It moves the place to the end of the list.
  std::vector<Lit> touched_since(std::size_t& place);
  void touch_all();

  /// Adds an implied clause, and reduces it. The hints are as for `MapRule::AddImplied`.
  ClauseRef learn(Literals literals, ClauseRefs hints);
  /// The same for a subset of a clause, which it replaces.
  ClauseRef strengthen(ClauseRef clause, Literals literals, ClauseRefs hints);
  void drop_implied(ClauseRef clause, ClauseRefs hints) { drop({MapRule::DropImplied, clause}, hints); }
  void drop_blocked(ClauseRef clause, Lit pivot, ClauseRefs cases = {}) {
    drop(blocked_step(MapRule::DropBlocked, clause, pivot), cases);
  }
  void drop(const MapStep& step, ClauseRefs hints);
  ClauseRef add_blocked(Literals literals, Lit pivot);
  void reduce_blocked(ClauseRef clause, Lit pivot);
  MapStep blocked_step(MapRule rule, ClauseRef clause, Lit pivot) const;
  Var add_variable(std::uint32_t block);

  void expand(Var universal, std::span<const Var> variables, ClauseRefs clauses);
  /// Writes `MapRule::Close` if it holds. True if no expansion is open afterwards.
  bool try_to_close_expansions();

  bool may_use(Technique technique) const { return techniques_[index(technique)]; }
  void note(Technique technique) { ++applied_[index(technique)]; }
  const TechniqueCounts& applied() const { return applied_; }

  /// Work is counted in ticks, each about a memory access.
  std::uint64_t ticks() const { return ticks_; }
  void spend(std::size_t ticks) { ticks_ += ticks; }
  /// Gives the limit before.
  std::uint64_t limit_ticks(std::uint64_t limit) { return std::exchange(tick_limit_, limit); }
  /// The map keeps every clause that ever was, so its size is bounded too.
  bool is_full() const { return map_.clauses().total() > most_stored_literals_; }
  bool should_stop() const {
    stopping_point();
    return is_refuted_ || ticks_ > tick_limit_ || is_full();
  }

 private:
  void sweep(Lit literal);
  void touch(Lit literal);
  void grow();
  /// Reduces a clause of the map, and makes it one of the formula.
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
  /// These may hold clauses that were dropped.
  LitMap<std::vector<Occurrence>> occurrences_;
  LitMap<std::uint32_t> counts_;
  std::size_t literal_count_ = 0;
  std::size_t clause_count_ = 0;
  bool is_refuted_ = false;

  std::vector<Lit> touched_;
  /// One more than the literal's last position in that list.
  LitMap<std::size_t> touched_until_;
  std::size_t touched_seen_ = 0;

  /// The first block of a universal whose expansion is open, and the clauses with a literal right of it that
  /// were derived from its copies for true.
  std::uint32_t expanded_block_ = Depths::none;
  ClauseMap<std::uint8_t> rests_on_copies_;
  std::size_t resting_on_copies_ = 0;

  std::size_t most_stored_literals_;
  std::uint64_t ticks_ = 0;
  std::uint64_t tick_limit_ = 0;
  std::vector<Lit> rest_;
};

/// A technique's place in the list of clauses.
class ClauseCursor {
 public:
  /// The next one that is live, or none.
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
