#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "core/rup_propagator.hpp"
#include "core/spill.hpp"
#include "sat/drup_log.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/lemma_pages.hpp"

namespace qwitness {

/// Turns a DRUP proof, as CaDiCaL writes it, into a trimmed proof with hints.
///
/// This is backward checking with core-first unit propagation (Heule, Hunt and Wetzler 2013). The *core*
/// starts as the wanted lemmas. From the last to the first, each lemma of the core is assumed false and
/// propagated over the clauses before it, until one is false. The reasons for that conflict are its hints,
/// and join the core. Clauses of the core propagate before all others, which keeps the core small. Deleted
/// clauses propagate last, but they are needed: between two calls, CaDiCaL restores some without a line in
/// its proof.
///
/// The literals stay in the log, and a clause is *loaded* only while it may propagate: going backwards, from
/// its deletion to its own line. So the memory is that of the solver's clauses, and a few words for each
/// other line. Without a spill area, the core with its hints comes on top.
///
/// Invariant: between two lemmas, just the unit clauses before the current lemma are assigned, as root
/// literals. A clause watches a literal that they make false only if all its unwatched literals are false
/// too.
class HintFinder {
 public:
  /// The position of a clause in the proof, which counts given clauses and lemmas alike.
  enum class Place : std::uint32_t { None = UINT32_MAX };
  friend constexpr std::uint32_t index(Place place) { return static_cast<std::uint32_t>(place); }

  /// The spill area is for the lemmas of the core and their hints.
  HintFinder(const DrupLog& log, const Spill& spill) : reader_(log), spill_(spill), checked_(spill) {}

  /// These take the lines of the log in their order. No clause may repeat a literal.
  void add_given(Literals clause, DrupLog::Position line) { add(clause, line, given_count_++); }
  void add_lemma(Literals lemma, DrupLog::Position line) { add(lemma, line, no_origin); }
  void remove(Literals literals, DrupLog::Position line);
  /// A lemma that no line states. Its literals must outlive this object.
  Place add_conclusion(Literals lemma);

  /// The result has the wanted lemmas for its conclusions. A lemma of the core that is not RUP is a
  /// logic_error.
  Derivation prove(std::span<const Place> wanted) &&;

 private:
  static constexpr std::uint32_t no_origin = UINT32_MAX;

  /// Each tier has its own watch lists, and they propagate in this order. As the check goes backwards, a
  /// clause only ever moves to an earlier tier.
  enum class Tier : std::uint8_t { Core, Present, Deleted };
  static constexpr std::size_t tier_count = 3;

  struct Deletion {
    Place clause;
    /// How many clauses the proof had when it deleted this one.
    std::uint32_t clauses_before;
  };

  using Propagator = RupPropagator<Place, std::vector<std::vector<Lit>>>;

  KeyRange<Place> places() const { return {{}, static_cast<Place>(tiers_.size())}; }
  Place add(Literals clause, DrupLog::Position line, std::uint32_t origin);
  bool is_loaded(Place place) const { return clauses_[place].size() == sizes_[place]; }
  void load(Place place);
  /// Loads and watches longer deleted clauses than before. False if there are none.
  bool admit_deleted_clauses();
  void assign_units();
  void move_to(Tier tier, Place place);
  /// Undoes the unit clause at this place, if it is one, and the deletions that the proof made after it.
  void go_back_to(Place place);
  void find_hints(Place lemma);
  Place find_conflict();
  Place scan_all();
  Derivation assemble(std::span<const Place> wanted);

  DrupLog::Reader reader_;
  Spill spill_;
  Propagator clauses_;
  /// The last line that states each clause, and its length.
  KeyedVector<Place, DrupLog::Position> lines_;
  KeyedVector<Place, std::uint32_t> sizes_;
  std::vector<std::pair<Place, Literals>> conclusions_;
  /// For a given clause, how many were given before it. For a lemma, `no_origin`.
  KeyedVector<Place, std::uint32_t> origins_;
  KeyedVector<Place, Tier> tiers_;
  std::uint32_t given_count_ = 0;
  std::size_t variable_count_ = 0;

  /// A deletion names its clause by the literals. So the present clauses are hashed, and those with the same
  /// fingerprint are chained from the latest to the earliest.
  HashIndex by_fingerprint_;
  KeyedVector<Place, Place> next_in_chain_;
  std::vector<Deletion> deletions_;

  /// The lemma that is being checked. Only the clauses before it propagate.
  Place current_{};
  std::array<Propagator::WatchLists, tier_count> watches_;
  /// The deleted clauses up to this length are loaded.
  std::size_t longest_deleted_ = 1;
  /// The core's lemmas, from the last to the first. Their hints are `Deferred` ones, with places for
  /// positions.
  LemmaPages checked_;
  std::vector<Place> current_hints_;
};

}  // namespace qwitness
