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

/// A clause of a map. Those of the formula come first, and each new one takes the next number.
enum class ClauseRef : std::uint32_t { None = UINT32_MAX };

constexpr std::uint32_t index(ClauseRef clause) {
  return static_cast<std::uint32_t>(clause);
}

using ClauseRefs = std::span<const ClauseRef>;
template <class Value>
using ClauseMap = KeyedVector<ClauseRef, Value>;

/// All techniques come down to these rules, which are those of QRAT (Heule, Seidl and Biere 2017) with hints,
/// and expansion.
///
/// A step's *partners* are the clauses with the negated pivot. The *outer part* of a clause is its literals
/// in the first `bound` blocks, without the pivot's variable. *Cases* are lists of hints, each headed
/// by a partner and ended by `ClauseRef::None`.
enum class MapRule : std::uint8_t {
  /// Once the clause is false, each hint in turn is unit, and the last is false.
  AddImplied,
  DropImplied,
  /// Making the pivot true where the outer part is false, and the `cover` true, harms no partner. Each
  /// partner has a literal that is true then, or a case that refutes it. A cover needs `other`, which is the
  /// clause with the cover added.
  AddBlocked,
  DropBlocked,
  /// Each partner has a case, which derives the clause joined with the partner's outer part.
  AddRat,
  DropRat,
  /// `other` replaces the clause. It lacks universal literals that no existential one is right of.
  Reduce,
  /// It lacks the pivot, a universal literal on which the clause is blocked or has RAT.
  ReduceBlocked,
  ReduceRat,
  /// It lacks a universal literal by the extended reduction of QRAT, for which no circuit is known.
  ReduceExtended,
  /// The next of `Map::expansions`.
  Expand,
  /// No clause rests on the copies of the expansions so far, but for clauses that are left of them all.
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

/// The removal of an innermost universal variable. The existential variables that depend on it stand for its
/// being false from then on, and new copies of them for its being true.
struct Expansion {
  struct Copy {
    Var original;
    Var if_true;
  };
  /// A clause that a value satisfies has no instance for it. One without the universal is its own `if_false`.
  struct Instances {
    ClauseRef clause;
    ClauseRef if_false;
    ClauseRef if_true;
  };

  Var universal;
  std::vector<Copy> copies;
  std::vector<Instances> clauses;
};

/// The steps from a formula to a CNF with the same truth value, with all that it takes to lift a witness back
/// through them. Nothing here checks that a step holds, and nothing needs to: what is lifted is validated
/// against the first formula.
///
/// Adding a clause invalidates the spans of all others.
class Map {
 public:
  /// How long each part was at some time.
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
  /// Those of the prefix, and an empty existential one at the end unless the prefix ends so.
  std::size_t block_count() const { return players_.size(); }
  Player player_of_block(std::uint32_t block) const { return players_[block]; }
  bool is_universal(Var var) const { return players_[blocks_[var]] == Player::Forall; }
  std::uint64_t number(Var var) const;
  /// Whether the literal belongs to the outer part of a clause at this step.
  bool is_outer(Lit literal, const MapStep& step) const {
    return literal.var() != step.pivot.var() && block_of(literal.var()) < step.bound;
  }

  const Clauses& clauses() const { return clauses_; }
  KeyRange<ClauseRef> refs() const { return {{}, next_clause()}; }
  ClauseRef next_clause() const { return static_cast<ClauseRef>(clauses_.size()); }
  Literals operator[](ClauseRef clause) const { return clauses_[index(clause)]; }
  /// Whether the formula after the last step has it.
  bool is_live(ClauseRef clause) const { return is_live_[clause] != 0; }

  const std::vector<MapStep>& steps() const { return steps_; }
  /// Its hints or its cases.
  ClauseRefs hints(std::size_t step) const { return hints_[step]; }
  const std::vector<Expansion>& expansions() const { return expansions_; }

  /// Whether an expansion is *open*: no `Close` follows it.
  bool ends_within_expansion() const;

  /// Empty unless it was read from a file.
  const std::string& file() const { return file_; }
  void set_file(std::string name) { file_ = std::move(name); }
  /// Gives this place to the steps that have none yet.
  void locate_new_steps(Place place) { places_.resize(steps_.size(), place); }
  /// Such as "f.map:8: step 7".
  std::string describe(std::size_t step) const;

  /// Whether so many more variables get numbers that QDIMACS allows.
  bool has_numbers_for(std::size_t count) const { return largest_number_ + count <= limits::variable_number; }
  /// Without a number, it gets one above all others.
  Var add_variable(std::uint32_t block, std::optional<std::uint64_t> number = std::nullopt);
  /// These fill in the step's new clause, and return it. The literals must not lie in the map.
  ClauseRef add(MapStep step, Literals literals, ClauseRefs hints);
  ClauseRef reduce(MapStep step, Literals rest, ClauseRefs cases = {});
  void drop(const MapStep& step, ClauseRefs hints);
  /// The clauses must be all that have the universal or one of the variables.
  const Expansion& expand(Var universal, std::span<const Var> variables, ClauseRefs clauses);
  void close() { push({MapRule::Close}, {}); }

  Mark mark() const { return {steps_.size(), clauses_.size(), blocks_.size(), expansions_.size()}; }
  /// Takes back all that came after the mark.
  void rewind(const Mark& mark);

 private:
  ClauseRef store(Literals literals);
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
  /// Scratch for `expand`.
  VarMap<Var> copy_of_;
  std::vector<Lit> instance_;
};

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
