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

HintFinder::Place HintFinder::add(Literals clause, std::uint32_t origin) {
  stopping_point();
  limits::require(places().size() + 1, limits::core_steps, "clauses in a proof of CaDiCaL");
  const Place place = clauses_.next_clause();
  clauses_.store(clause);
  origins_.push_back(origin);
  tiers_.push_back(Tier::Present);
  next_in_chain_.push_back(Place{by_fingerprint_.exchange(fingerprint(clause), index(place))});
  for (const Lit literal : clause)
    variable_count_ = std::max<std::size_t>(variable_count_, index(literal.var()) + 1);
  return place;
}

void HintFinder::remove(Literals literals) {
  // Two clauses may share a fingerprint. To delete the wrong one only changes the order of propagation.
  const std::uint64_t key = fingerprint(literals);
  const Place place{by_fingerprint_.take(key)};
  if (place == Place::None) return;
  if (next_in_chain_[place] != Place::None) by_fingerprint_.insert(key, index(next_in_chain_[place]));
  tiers_[place] = Tier::Deleted;
  deletions_.push_back({place, places().size()});
}

Derivation HintFinder::prove(std::span<const Place> wanted) && {
  by_fingerprint_ = HashIndex();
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
  }
  return assemble(wanted);
}

void HintFinder::assign_units() {
  for (const Place place : places()) {
    if (clauses_[place].size() != 1) continue;
    const Lit unit = clauses_[place].front();
    if (!clauses_.is_true(unit) && !clauses_.is_false(unit)) clauses_.assign_at_root(unit, place);
  }
}

void HintFinder::move_to(Tier tier, Place place) {
  tiers_[place] = tier;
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
  hints_.add(current_hints_);
  for (const Place hint : current_hints_) {
    if (tiers_[hint] != Tier::Core) move_to(Tier::Core, hint);
  }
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
      if (clauses_.trail().size() == assigned) break;
      continue;
    }
    const auto tier = static_cast<Tier>(behind - propagated.begin());
    // Most clauses are deleted, and most proofs need none of those. So they get their watches on demand.
    if (tier == Tier::Deleted && !std::exchange(watches_deleted_, true)) {
      for (const Place place : KeyRange<Place>{{}, current_}) {
        if (tiers_[place] == Tier::Deleted) move_to(Tier::Deleted, place);
      }
    }
    conflict = clauses_.propagate(watches_.at(static_cast<std::size_t>(tier)), ~clauses_.trail()[(*behind)++],
                                  [&](Place place) { return place < current_ && tiers_[place] == tier; });
  }
  return conflict;
}

/// The root literals are never propagated, so the watches miss a clause that they alone make unit or false.
/// This last resort reads every clause: it assigns the literals of unit clauses, and stops at a false one.
HintFinder::Place HintFinder::scan_all() {
  for (std::size_t position = index(current_); position-- > 0;) {
    const auto place = static_cast<Place>(position);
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
  Derivation proof;
  KeyedVector<Place, Hint> cited_as(places().size());
  std::size_t lemmas_left = hints_.size();
  std::vector<Signal> lemma;
  Hints hints;
  for (const Place place : places()) {
    if (tiers_[place] != Tier::Core) continue;
    if (origins_[place] != no_origin) {
      cited_as[place] = Hint::given(origins_[place]);
      continue;
    }
    lemma.clear();
    hints.clear();
    for (const Lit literal : clauses_[place]) lemma.push_back(input_of(literal));
    for (const Place hint : hints_[--lemmas_left]) hints.push_back(cited_as[hint]);
    cited_as[place] = proof.add(lemma, hints);
  }
  assert(lemmas_left == 0);
  for (const Place place : wanted) proof.conclusions.push_back(cited_as[place]);
  return proof;
}

}  // namespace qwitness
