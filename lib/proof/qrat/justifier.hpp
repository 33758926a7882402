#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/map/depths.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/map/map.hpp"
#include "proof/qrat/implications.hpp"

namespace qwitness {

/// Only lifting reads hints. One step can have as many as the formula has clauses, so a check alone drops
/// them.
enum class QratHints : std::uint8_t { Keep, Drop };

/// The rules of QRAT. Each function finds why a step holds over the clauses that are present, and gives it as
/// a step of a map with its hints, or else nothing.
///
/// Let O(D) be the literals of D, other than the negated pivot, that are not right of the pivot. A clause C
/// has *RAT* if C and O(D) together are implied by unit propagation, for each clause D with the negated
/// pivot.
///
///     add or delete C      C is implied, or has RAT on an existential pivot; C itself is not present
///     remove universal u   nothing existential is right of u in C; or C without u has RAT on u; or no
///                          resolution path through existentials right of u leads from C to a clause with -u
class Justifier {
 public:
  /// The depths say what is right of what, and are the caller's to keep up to date.
  Justifier(const Map& map, const Depths& depths, QratHints hints);

  void add(ClauseRef clause);
  /// For a clause that is a subset of one that is present.
  void add_shortened(ClauseRef clause);
  void remove(ClauseRef clause) { implications_.remove(clause); }
  /// Takes back the last removal. Since then, only the redundancy of that clause may have been asked for.
  void restore(ClauseRef clause) { implications_.add(clause); }

  /// The hints of the step that was found last.
  ClauseRefs hints() const { return hints_; }
  bool is_implied(Literals clause);
  /// The rule is one that adds.
  std::optional<MapStep> find_redundancy(Literals clause, Lit pivot);
  /// `rest` is the clause without the pivot. It does not try plain reduction.
  std::optional<MapStep> find_removal(Literals rest, Lit pivot);
  /// After a failure to find RAT: the partner that was in the way.
  ClauseRef obstacle() const { return obstacle_; }

 private:
  std::uint32_t bound_of(Lit pivot) const { return depths_.of_block(map_.block_of(pivot.var())) + 1; }
  std::vector<ClauseRef>* wanted_hints() { return keeps_hints_ ? &hints_ : nullptr; }
  /// The first clause that is present, has the literal and passes the test, or else None.
  template <class Test>
  ClauseRef find_clause_with(Lit literal, Test test);
  bool is_blocked(Literals clause, const MapStep& step);
  bool has_rat(Literals clause, const MapStep& step);
  bool has_resolution_path(Literals clause, Lit universal);
  void forget_paths() { reached_.reset(map_); }

  const Map& map_;
  const Depths& depths_;
  bool keeps_hints_;
  Implications implications_;
  /// A clause that is removed stays in its lists until a search meets it.
  LitMap<std::vector<ClauseRef>> occurrences_;
  LitMarks in_clause_;
  std::vector<ClauseRef> hints_;
  std::vector<Lit> resolvent_;
  ClauseRef obstacle_ = ClauseRef::None;
  /// The literals from which no path leads to the negation of `paths_for_`. Removals keep that true.
  Lit paths_for_;
  LitMarks reached_;
};

}  // namespace qwitness
