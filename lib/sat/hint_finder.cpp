#include "sat/hint_finder.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "sat/drup_log.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {
namespace {

/// A hash that ignores the order of the literals.
std::uint64_t fingerprint(Literals clause) {
  std::uint64_t sum = 0;
  for (const Lit literal : clause) sum += mix(index(literal));
  return sum;
}

}  // namespace

HintFinder::Place HintFinder::add(Literals clause, DrupLog::Position line, std::uint32_t origin) {
  stopping_point();
  limits::require(places().size() + 1, limits::count, "clauses in a proof of CaDiCaL");
  const Place place = places().last;
  lines_.push_back(line);
  sizes_.push_back(static_cast<std::uint32_t>(clause.size()));
  origins_.push_back(origin);
  tiers_.push_back(Tier::Present);
  next_in_chain_.push_back(Place{by_fingerprint_.exchange(fingerprint(clause), index(place))});
  for (const Lit literal : clause)
    variable_count_ = std::max<std::size_t>(variable_count_, index(literal.var()) + 1);
  return place;
}

HintFinder::Place HintFinder::add_conclusion(Literals lemma) {
  return conclusions_.emplace_back(add(lemma, {}, no_origin), lemma).first;
}

void HintFinder::remove(Literals literals, DrupLog::Position line) {
  // Should two clauses ever share the 64 bits of a fingerprint, the proof would fail, and get no verdict.
  const std::uint64_t key = fingerprint(literals);
  const Place place{by_fingerprint_.take(key)};
  if (place == Place::None) return;
  if (next_in_chain_[place] != Place::None) by_fingerprint_.insert(key, index(next_in_chain_[place]));
  tiers_[place] = Tier::Deleted;
  lines_[place] = line;
  deletions_.push_back({place, index(places().last)});
}

Derivation HintFinder::prove(std::span<const Place> wanted) && {
  by_fingerprint_ = HashIndex();
  next_in_chain_ = KeyedVector<Place, Place>();
  clauses_.storage().resize(places().size());
  for (const auto& [place, lemma] : conclusions_)
    clauses_.storage()[index(place)].assign(lemma.begin(), lemma.end());
  for (auto& watches : watches_) watches.resize(2 * variable_count_);
  clauses_.resize(variable_count_);
  assign_units();
  for (const Place place : wanted) tiers_[place] = Tier::Core;
  for (const Place place : places()) {
    if (tiers_[place] != Tier::Deleted) move_to(tiers_[place], place);
  }
  for (std::size_t position = places().size(); position-- > 0;) {
    const auto place = static_cast<Place>(position);
    go_back_to(place);
    if (tiers_[place] == Tier::Core && origins_[place] == no_origin) find_hints(place);
    clauses_.storage()[position] = std::vector<Lit>();
  }
  return assemble(wanted);
}

void HintFinder::load(Place place) {
  if (!is_loaded(place)) clauses_.storage()[index(place)] = reader_.clause_at(lines_[place]);
}

void HintFinder::assign_units() {
  for (const Place place : places()) {
    if (sizes_[place] != 1) continue;
    load(place);
    const Lit unit = clauses_[place].front();
    if (!clauses_.is_true(unit) && !clauses_.is_false(unit)) clauses_.assign_at_root(unit, place);
  }
}

void HintFinder::move_to(Tier tier, Place place) {
  tiers_[place] = tier;
  load(place);
  const std::span<Lit> clause = clauses_[place];
  if (clause.size() < 2) return;
  // The clause watches the two literals that unit clauses falsify last, or never. Going backwards unassigns
  // those first, which keeps the invariant.
  const auto falsified_at = [&](Lit l) { return clauses_.is_false(l) ? clauses_.reason(l) : Place::None; };
  for (const auto watched : {clause.begin(), clause.begin() + 1})
    std::iter_swap(watched, std::ranges::max_element(watched, clause.end(), {}, falsified_at));
  clauses_.watch(watches_.at(static_cast<std::size_t>(tier)), place);
}

void HintFinder::go_back_to(Place place) {
  current_ = place;
  const Literals clause = clauses_[place];
  if (clause.size() == 1 && clauses_.reason(clause.front()) == place)
    clauses_.unassign_at_root(clause.front());
  for (; !deletions_.empty() && deletions_.back().clauses_before > index(place); deletions_.pop_back()) {
    const Place deleted = deletions_.back().clause;
    if (deleted < place && tiers_[deleted] == Tier::Deleted) move_to(Tier::Present, deleted);
  }
}

void HintFinder::find_hints(Place lemma) {
  stopping_point();
  current_hints_.clear();
  if (!clauses_.is_rup(clauses_[lemma], &current_hints_, [&] { return find_conflict(); }))
    throw std::logic_error("a lemma of CaDiCaL's proof is not RUP");
  for (const Lit literal : clauses_[lemma]) checked_.push(input_of(literal));
  for (const Place hint : current_hints_) {
    checked_.push(Hint::deferred(index(hint)));
    if (tiers_[hint] != Tier::Core) move_to(Tier::Core, hint);
  }
  checked_.close();
}

/// Core-first propagation: each tier has its own position on the trail, and the earliest tier that has not
/// reached the trail's end propagates one literal.
HintFinder::Place HintFinder::find_conflict() {
  std::array<std::size_t, tier_count> propagated{};
  Place conflict = Place::None;
  while (conflict == Place::None) {
    const std::size_t assigned = clauses_.trail().size();
    const auto behind = std::ranges::find_if(propagated, [&](std::size_t done) { return done < assigned; });
    if (behind == propagated.end()) {
      conflict = scan_all();
      if (conflict != Place::None || clauses_.trail().size() > assigned) continue;
      if (!admit_deleted_clauses()) break;
      propagated.back() = 0;
      continue;
    }
    const auto tier = static_cast<Tier>(behind - propagated.begin());
    conflict = clauses_.propagate(watches_.at(static_cast<std::size_t>(tier)), ~clauses_.trail()[(*behind)++],
                                  [&](Place place) { return place < current_ && tiers_[place] == tier; });
  }
  return conflict;
}

/// Most clauses are deleted, and most proofs need none of those. The clauses that CaDiCaL restores are those
/// of eliminated variables, which are mostly much shorter than the learned ones.
bool HintFinder::admit_deleted_clauses() {
  std::vector<Place> admitted;
  for (bool has_longer = true; admitted.empty() && has_longer;) {
    has_longer = false;
    longest_deleted_ *= 2;
    for (const Place place : KeyRange<Place>{{}, current_}) {
      if (tiers_[place] != Tier::Deleted || sizes_[place] <= longest_deleted_ / 2) continue;
      if (sizes_[place] <= longest_deleted_) admitted.push_back(place);
      has_longer = true;
    }
  }
  std::ranges::sort(admitted, {}, [&](Place place) { return std::pair(lines_[place], place); });
  for (const Place place : admitted) move_to(Tier::Deleted, place);
  return !admitted.empty();
}

/// The root literals are never propagated, so the watches miss a clause that they alone make unit or false.
/// This last resort reads every loaded clause: it assigns the literals of unit clauses, and stops at a false
/// one.
HintFinder::Place HintFinder::scan_all() {
  for (std::size_t position = index(current_); position-- > 0;) {
    const auto place = static_cast<Place>(position);
    if (!is_loaded(place)) continue;
    const Literals clause = clauses_[place];
    const auto is_open = [&](Lit literal) { return !clauses_.is_false(literal); };
    const auto open = std::ranges::find_if(clause, is_open);
    if (open == clause.end()) return place;
    if (!clauses_.is_true(*open) && std::none_of(open + 1, clause.end(), is_open))
      clauses_.assign(*open, place);
  }
  return Place::None;
}

Derivation HintFinder::assemble(std::span<const Place> wanted) {
  watches_ = {};
  lines_ = KeyedVector<Place, DrupLog::Position>();
  deletions_ = std::vector<Deletion>();
  clauses_.storage() = std::vector<std::vector<Lit>>();
  KeyedVector<Place, Hint> cited_as(places().size());
  std::size_t lemmas = 0;
  for (const Place place : places()) {
    if (tiers_[place] == Tier::Core)
      cited_as[place] = origins_[place] == no_origin ? Hint::lemma(lemmas++) : Hint::given(origins_[place]);
  }
  assert(lemmas == checked_.size());
  Derivation proof(spill_);
  Hints hints;
  checked_.for_each_backwards([&](std::size_t /*position*/, Signals lemma, std::span<const Hint> by_place) {
    hints.clear();
    for (const Hint hint : by_place) hints.push_back(cited_as[Place{hint.position()}]);
    proof.add(lemma, hints);
  });
  for (const Place place : wanted) proof.conclusions.push_back(cited_as[place]);
  return proof;
}

}  // namespace qwitness
