#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// The id of a clause in a map. The formula's clauses come first, and each new clause takes the next id.
enum class ClauseRef : std::uint32_t { None = UINT32_MAX };

constexpr std::uint32_t index(ClauseRef clause) {
  return static_cast<std::uint32_t>(clause);
}

using ClauseRefs = std::span<const ClauseRef>;
template <class Value>
using ClauseMap = KeyedVector<ClauseRef, Value>;

/// Every preprocessing technique is recorded as steps of these rules. They are the rules of QRAT (Heule,
/// Seidl and Biere 2017) with hints, and universal expansion.
///
/// Below, C is the step's `clause` and l its `pivot`. The *partners* are the clauses with -l. The *outer
/// part* O(D) of a clause D is its literals in the first `bound` quantifier blocks, without the variable of
/// l. *Hints* are the clauses of a RUP check: once the lemma is assumed false, each in turn is unit, and the
/// last is false. A *case* is a partner, then the hints for that partner, and then `ClauseRef::None`.
enum class MapRule : std::uint8_t {
  /// C is RUP, by the step's hints.
  AddImplied,
  DropImplied,
  /// C is blocked on the existential l: to make l true wherever O(C) is false falsifies no partner. Each
  /// partner has the negation of a literal of O(C), or else a case which shows that it still holds then.
  ///
  /// With a `cover` k, the step is covered literal addition: C gives way to `other`, which is (C, k). Then l
  /// is made true only where k is true as well, so a partner may have k instead.
  AddBlocked,
  DropBlocked,
  /// C has QRAT on the existential l: each partner D has a case, by which (C, O(D)) is RUP.
  AddRat,
  DropRat,
  /// Universal reduction: `other` replaces C, and lacks universal literals that no existential of C is right
  /// of.
  Reduce,
  /// `other` is C without the universal l, on which C is blocked (BLE) or has QRAT (QRATU).
  ReduceBlocked,
  ReduceRat,
  /// `other` is C without l, by the extended universal reduction of QRAT. No Herbrand function is known for
  /// it.
  ReduceExtended,
  /// Universal expansion, as the next of `Map::expansions` describes it. The expansion is *open* until a
  /// `Close`.
  Expand,
  /// Closes all open expansions. It states that each clause that was derived from their copies has only
  /// literals left of all expanded variables. From here on, lifting can treat those as ordinary clauses.
  Close,
};

struct MapStep {
  MapRule rule;
  ClauseRef clause = ClauseRef::None;
  ClauseRef other = ClauseRef::None;
  Lit pivot = {};
  Lit cover = {};
  std::uint32_t bound = 0;
};

/// The universal expansion of an innermost universal variable u. The existential variables that depend on u
/// stand for their values under u = 0 from then on, and new copies for their values under u = 1.
struct Expansion {
  struct Copy {
    Var original;
    Var if_true;
  };
  /// A clause under u = 0 and under u = 1, or None where that value satisfies it. A clause without u is its
  /// own `if_false`.
  struct Instances {
    ClauseRef clause;
    ClauseRef if_false;
    ClauseRef if_true;
  };

  Var universal;
  std::vector<Copy> copies;
  std::vector<Instances> clauses;
};

/// The reconstruction stack of preprocessing, which the tools call a *map*: the steps from a formula to a CNF
/// with the same truth value. A SAT solver's stack holds just enough to extend a model. This one has every
/// step with its hints, so that a strategy for either player can be *lifted* back through them, to one for
/// the first formula, together with the RUP proof that it wins.
///
/// Nothing here checks that a step holds, and nothing needs to: what is lifted is validated against the first
/// formula. Adding a clause invalidates the spans of all others.
class Map {
 public:
  /// A state of the map to which it can be rewound: the length of each of its lists.
  struct Mark {
    std::size_t steps;
    std::size_t clauses;
    std::size_t variables;
    std::size_t expansions;
  };

  /// Where a step stands in the file that it came from.
  struct Place {
    std::uint64_t line;
    std::uint64_t step;
  };

  /// The formula must outlive the map.
  explicit Map(const Formula& formula);

  const Formula& formula() const { return *formula_; }

  /// The gates of a circuit follow the prefix, existential and innermost. New variables follow those.
  std::size_t variable_count() const { return blocks_.size(); }
  std::uint32_t block_of(Var var) const { return blocks_[var]; }
  /// The blocks are those of the prefix, and an empty existential one at the end unless the last is
  /// existential.
  std::size_t block_count() const { return players_.size(); }
  Player player_of_block(std::uint32_t block) const { return players_[block]; }
  bool is_universal(Var var) const { return players_[blocks_[var]] == Player::Forall; }
  /// The variable's number in files.
  std::uint64_t number(Var var) const;
  /// Whether the literal belongs to the outer part of a clause at this step.
  bool is_outer(Lit literal, const MapStep& step) const {
    return literal.var() != step.pivot.var() && block_of(literal.var()) < step.bound;
  }

  const Clauses& clauses() const { return clauses_; }
  KeyRange<ClauseRef> refs() const { return {{}, next_clause()}; }
  ClauseRef next_clause() const { return static_cast<ClauseRef>(clauses_.size()); }
  Literals operator[](ClauseRef clause) const { return clauses_[index(clause)]; }
  /// Whether the formula after the last step has the clause.
  bool is_live(ClauseRef clause) const { return is_live_[clause] != 0; }

  const std::vector<MapStep>& steps() const { return steps_; }
  /// The step's hints or its cases (see `MapRule`), as its rule demands.
  ClauseRefs hints(std::size_t step) const { return hints_[step]; }
  const std::vector<Expansion>& expansions() const { return expansions_; }

  /// Whether an expansion is open: no `MapRule::Close` follows it.
  bool ends_within_expansion() const;

  /// The name of the file from which the steps were read, if any.
  const std::string& file() const { return file_; }
  void set_file(std::string name) { file_ = std::move(name); }
  /// Gives this place to the steps that have none yet.
  void locate_new_steps(Place place) { places_.resize(steps_.size(), place); }
  /// Names a step for a message, such as "f.map:8: step 7".
  std::string describe(std::size_t step) const;

  /// Whether `count` new variables would get numbers that QDIMACS allows.
  bool has_numbers_for(std::size_t count) const { return largest_number_ + count <= limits::variable_number; }
  /// Adds an existential variable. By default its number is above all others.
  Var add_variable(std::uint32_t block, std::optional<std::uint64_t> number = std::nullopt);
  /// `add` and `reduce` store the step's new clause, and return it. The literals must not lie in the map.
  ClauseRef add(MapStep step, Literals literals, ClauseRefs hints);
  ClauseRef reduce(MapStep step, Literals rest, ClauseRefs cases = {});
  void drop(const MapStep& step, ClauseRefs hints);
  /// Copies `variables`. The clauses must be all that have the universal variable or one of those.
  const Expansion& expand(Var universal, std::span<const Var> variables, ClauseRefs clauses);
  void close() { push({MapRule::Close}, {}); }

  Mark mark() const { return {steps_.size(), clauses_.size(), blocks_.size(), expansions_.size()}; }
  /// Takes back all that came after the mark.
  void rewind(const Mark& mark);

 private:
  ClauseRef store(Literals literals);
  /// The clause with the universal literal `move` set true. If that is positive, it is over the copies.
  ClauseRef store_instance(ClauseRef clause, Lit move);
  void push(const MapStep& step, ClauseRefs hints);

  const Formula* formula_;
  std::vector<Player> players_;
  VarMap<std::uint32_t> blocks_;
  std::vector<std::uint64_t> new_numbers_;
  std::uint64_t largest_number_;
  Clauses clauses_;
  ClauseMap<std::uint8_t> is_live_;
  std::vector<MapStep> steps_;
  FlatLists<ClauseRef> hints_;
  std::vector<Expansion> expansions_;
  std::string file_;
  std::vector<Place> places_;
  /// During `expand`, the copy of each variable. Otherwise each variable maps to itself.
  VarMap<Var> copy_of_;
  std::vector<Lit> instance_;
};

// Whether a rule adds the step's `clause`, drops it, or replaces it by the shorter `other`.
constexpr bool adds(MapRule rule) {
  return rule == MapRule::AddImplied || rule == MapRule::AddBlocked || rule == MapRule::AddRat;
}
constexpr bool drops(MapRule rule) {
  return rule == MapRule::DropImplied || rule == MapRule::DropBlocked || rule == MapRule::DropRat;
}
constexpr bool reduces(MapRule rule) {
  return !adds(rule) && !drops(rule) && rule != MapRule::Expand && rule != MapRule::Close;
}

/// Calls `visit(partner, hints)` for each case.
template <class Visit>
void for_each_case(ClauseRefs cases, Visit visit) {
  while (!cases.empty()) {
    const auto length = static_cast<std::size_t>(std::ranges::find(cases, ClauseRef::None) - cases.begin());
    assert(length > 0 && length < cases.size());
    visit(cases.front(), cases.subspan(1, length - 1));
    cases = cases.subspan(length + 1);
  }
}

}  // namespace qwitness
