#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "sat/hinted_proof.hpp"

namespace qwitness {

/// Turns a RUP proof without hints, as CaDiCaL writes it, into one with hints that has only what is needed.
///
/// It goes through the needed lemmas from the last to the first. For each it assumes the lemma false, and
/// propagates with two watched literals until a clause is false. The reasons for that conflict are the hints,
/// and are needed too. Clauses that are needed already go first, which keeps the proof small (Heule, Hunt and
/// Wetzler 2013). Removed clauses go last, and do serve: between two calls CaDiCaL restores some without a
/// word.
///
/// Invariant: between two lemmas, just the unit clauses before the current one are assigned. A clause watches
/// a literal that they make false only if all that it does not watch are false too. Going back keeps that so.
class HintFinder {
 public:
  /// The position of a clause, given or derived.
  enum class Place : std::uint32_t { None = UINT32_MAX };
  friend constexpr std::uint32_t index(Place place) { return static_cast<std::uint32_t>(place); }

  /// No clause may repeat a literal.
  void add_given(Literals clause) { add(clause, given_count_++); }
  Place add_lemma(Literals lemma) { return add(lemma, HintedProof::derived); }
  void remove(Literals literals);

  /// A needed lemma that does not follow is a logic_error.
  HintedProof prove(std::span<const Place> wanted) &&;

 private:
  /// In the order in which they are propagated. Going back, a clause only ever moves towards the first.
  enum class Tier : std::uint8_t { Needed, Present, Removed };
  static constexpr std::size_t watched_tiers = 3;

  struct Clause {
    std::size_t start;
    std::uint32_t size;
    std::uint32_t origin;
    /// The one before it that is present and has the same fingerprint.
    Place twin = Place::None;
    Tier tier = Tier::Present;
  };
  struct Watch {
    Place clause;
    /// Another literal of the clause. While it is true, the clause need not be read.
    Lit shortcut;
  };
  struct Removal {
    Place clause;
    std::size_t clauses_before;
  };

  std::span<Lit> literals(Place place) {
    return std::span(literals_).subspan(clauses_[place].start, clauses_[place].size);
  }
  bool is_true(Lit literal) const { return is_true_[literal] != 0; }
  bool is_false(Lit literal) const { return is_true(~literal); }
  Place add(Literals clause, std::uint32_t origin);
  void assign(Lit literal, Place reason);
  void assign_units();
  void move_to(Tier tier, Place place);
  /// Makes the clauses as they were just before this one.
  void go_back_to(Place place);
  void find_hints(Place lemma);
  Place find_conflict();
  Place propagate(Tier tier, Lit falsified);
  Place scan_all();
  void collect_hints(Place conflict);
  HintedProof assemble(std::span<const Place> wanted);

  std::vector<Lit> literals_;
  KeyedVector<Place, Clause> clauses_;
  std::uint32_t given_count_ = 0;
  std::size_t variable_count_ = 0;
  HashIndex by_fingerprint_;
  std::vector<Removal> removals_;

  Place current_{};
  std::array<LitMap<std::vector<Watch>>, watched_tiers> watches_;
  bool watches_removed_ = false;
  LitMap<std::uint8_t> is_true_;
  /// The unit clause that makes the literal false, if any.
  LitMap<Place> refuted_by_;
  VarMap<Place> reasons_;
  VarMap<std::uint8_t> seen_;
  std::vector<Lit> trail_;
  /// From the last lemma to the first.
  FlatLists<Place> hints_;
};

}  // namespace qwitness
