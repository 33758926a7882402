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

/// Whether a QRAT check records hints. Only *lifting*, which builds a strategy and its RUP proof from the
/// steps, reads them. One step can have as many as the formula has clauses, so a mere check drops them.
enum class QratHints : std::uint8_t { Keep, Drop };

/// The rules of QRAT (Heule, Seidl and Biere 2017). Each `find_` function looks for a rule that allows a step
/// over the clauses that are present, and gives it as a step of a *map*, or else nothing. A `Map` is the
/// record of the steps that change a formula, and holds their clauses.
///
/// For a *pivot* l, the *partners* are the clauses with -l. The *outer part* O(D) of a partner D is its
/// literals, other than -l, that are not right of l. A clause C has *QRAT* on l if, for each partner D, the
/// outer resolvent (C, O(D)) is RUP. C is *blocked* on l if each outer resolvent is even a tautology.
///
///     add or delete C      C is RUP, or has QRAT on an existential literal of its own. In both tests, C
///                          itself is not present.
///     remove u from C      u is universal, and one of these holds:
///                          - no existential literal of C is right of u (universal reduction);
///                          - C without u has QRAT on u (QRATU);
///                          - no resolution path through existential variables right of u leads from C to a
///                            clause with -u (extended universal reduction).
class Justifier {
 public:
  /// The depths say which variable is right of which. The caller keeps them up to date.
  Justifier(const Map& map, const Depths& depths, QratHints hints);

  void add(ClauseRef clause);
  /// Adds a subset of a clause that is present. That opens no new resolution path, so what is known of paths
  /// stays.
  void add_shortened(ClauseRef clause);
  void remove(ClauseRef clause) { implications_.remove(clause); }
  /// Takes back the last removal. Since then, only the redundancy of that clause may have been asked for.
  void restore(ClauseRef clause) { implications_.add(clause); }

  /// The hints of the step that was found last.
  ClauseRefs hints() const { return hints_; }
  /// Whether the clause is RUP.
  bool is_implied(Literals clause);
  /// A step that may add the clause. The caller turns it into a deletion where it needs one.
  std::optional<MapStep> find_redundancy(Literals clause, Lit pivot);
  /// A step that removes the universal pivot from the clause (rest, pivot). It does not try universal
  /// reduction.
  std::optional<MapStep> find_removal(Literals rest, Lit pivot);
  /// After a failed test for QRAT: the partner whose outer resolvent is not RUP.
  ClauseRef obstacle() const { return obstacle_; }

 private:
  /// The `MapStep::bound` for this pivot: the outer part of a partner lies in the blocks before it.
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
  /// A cache for `has_resolution_path`: no path leads from a literal of `reached_` to the negation of
  /// `paths_for_`. Removing clauses keeps that true.
  Lit paths_for_;
  LitMarks reached_;
};

}  // namespace qwitness
