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

#include "core/hash_index.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "sat/hinted_proof.hpp"

namespace qwitness {
namespace {

std::uint64_t fingerprint(Literals clause) {
  std::uint64_t sum = 0;
  for (const Lit literal : clause) sum += mix(index(literal));
  return sum;
}

}  // namespace

HintFinder::Place HintFinder::add(Literals clause, std::uint32_t origin) {
  stopping_point();
  limits::require(clauses_.size() + 1, limits::core_steps, "clauses in a proof of CaDiCaL");
  const auto place = static_cast<Place>(clauses_.size());
  clauses_.push_back({literals_.size(), static_cast<std::uint32_t>(clause.size()), origin,
                      Place{by_fingerprint_.exchange(fingerprint(clause), index(place))}});
  literals_.insert(literals_.end(), clause.begin(), clause.end());
  for (const Lit literal : clause)
    variable_count_ = std::max<std::size_t>(variable_count_, index(literal.var()) + 1);
  return place;
}

void HintFinder::remove(Literals literals) {
  // Two clauses may share a fingerprint. To remove the wrong one only changes the order of propagation.
  const std::uint64_t key = fingerprint(literals);
  const Place place{by_fingerprint_.take(key)};
  if (place == Place::None) return;
  if (clauses_[place].twin != Place::None) by_fingerprint_.insert(key, index(clauses_[place].twin));
  clauses_[place].tier = Tier::Removed;
  removals_.push_back({place, clauses_.size()});
}

HintedProof HintFinder::prove(std::span<const Place> wanted) && {
  by_fingerprint_ = HashIndex();
  for (auto& watches : watches_) watches.resize(2 * variable_count_);
  is_true_.resize(2 * variable_count_);
  refuted_by_.assign(2 * variable_count_, Place::None);
  reasons_.resize(variable_count_);
  seen_.resize(variable_count_);
  assign_units();
  for (const Place place : wanted) clauses_[place].tier = Tier::Needed;
  for (const Place place : KeyRange<Place>{{}, static_cast<Place>(clauses_.size())}) {
    if (clauses_[place].tier != Tier::Removed) move_to(clauses_[place].tier, place);
  }
  for (std::size_t position = clauses_.size(); position-- > 0;) {
    const auto place = static_cast<Place>(position);
    go_back_to(place);
    if (clauses_[place].tier == Tier::Needed && clauses_[place].origin == HintedProof::derived)
      find_hints(place);
  }
  return assemble(wanted);
}

void HintFinder::assign(Lit literal, Place reason) {
  is_true_[literal] = 1;
  reasons_[literal.var()] = reason;
  trail_.push_back(literal);
}

void HintFinder::assign_units() {
  for (const Place place : KeyRange<Place>{{}, static_cast<Place>(clauses_.size())}) {
    if (clauses_[place].size != 1) continue;
    const Lit unit = literals(place).front();
    if (is_true(unit) || is_false(unit)) continue;
    assign(unit, place);
    refuted_by_[~unit] = place;
  }
  trail_.clear();
}

void HintFinder::move_to(Tier tier, Place place) {
  clauses_[place].tier = tier;
  const std::span<Lit> clause = literals(place);
  if (clause.size() < 2) return;
  // It watches the two literals that the unit clauses are the last to make false.
  for (const auto watched : {clause.begin(), clause.begin() + 1})
    std::iter_swap(
        watched, std::ranges::max_element(watched, clause.end(), {}, [&](Lit l) { return refuted_by_[l]; }));
  LitMap<std::vector<Watch>>& watches = watches_.at(static_cast<std::size_t>(tier));
  watches[clause[0]].push_back({place, clause[1]});
  watches[clause[1]].push_back({place, clause[0]});
}

void HintFinder::go_back_to(Place place) {
  current_ = place;
  if (clauses_[place].size == 1 && refuted_by_[~literals(place).front()] == place) {
    refuted_by_[~literals(place).front()] = Place::None;
    is_true_[literals(place).front()] = 0;
  }
  for (; !removals_.empty() && removals_.back().clauses_before > index(place); removals_.pop_back()) {
    const Place removed = removals_.back().clause;
    if (removed < place && clauses_[removed].tier == Tier::Removed) move_to(Tier::Present, removed);
  }
}

void HintFinder::find_hints(Place lemma) {
  stopping_point();
  const Literals clause = literals(lemma);
  const auto implied = std::ranges::find_if(clause, [&](Lit literal) { return is_true(literal); });
  const std::size_t first_hint = hints_.total();
  if (implied != clause.end()) {
    hints_.push(reasons_[implied->var()]);
  } else {
    for (const Lit literal : clause) {
      seen_[literal.var()] = 1;
      if (!is_false(literal)) assign(~literal, Place::None);
    }
    collect_hints(find_conflict());
    for (const Lit literal : clause) seen_[literal.var()] = 0;
    for (; !trail_.empty(); trail_.pop_back()) is_true_[trail_.back()] = 0;
  }
  hints_.close();
  for (const Place hint : hints_.items().subspan(first_hint)) {
    if (clauses_[hint].tier != Tier::Needed) move_to(Tier::Needed, hint);
  }
}

HintFinder::Place HintFinder::find_conflict() {
  std::array<std::size_t, watched_tiers> propagated{};
  Place conflict = Place::None;
  while (conflict == Place::None) {
    const auto behind =
        std::ranges::find_if(propagated, [&](std::size_t done) { return done < trail_.size(); });
    if (behind == propagated.end()) {
      conflict = scan_all();
      continue;
    }
    const auto tier = static_cast<Tier>(behind - propagated.begin());
    // Most proofs never need the removed clauses, which are the most.
    if (tier == Tier::Removed && !std::exchange(watches_removed_, true)) {
      for (const Place place : KeyRange<Place>{{}, current_}) {
        if (clauses_[place].tier == Tier::Removed) move_to(Tier::Removed, place);
      }
    }
    conflict = propagate(tier, ~trail_[(*behind)++]);
  }
  return conflict;
}

HintFinder::Place HintFinder::propagate(Tier tier, Lit falsified) {
  LitMap<std::vector<Watch>>& watches = watches_.at(static_cast<std::size_t>(tier));
  std::vector<Watch>& list = watches[falsified];
  Place conflict = Place::None;
  auto kept = list.begin();
  for (Watch watch : list) {
    if (watch.clause >= current_) continue;
    if (conflict == Place::None && !is_true(watch.shortcut)) {
      if (clauses_[watch.clause].tier != tier) continue;
      const std::span<Lit> clause = literals(watch.clause);
      if (clause[0] == falsified) std::swap(clause[0], clause[1]);
      watch.shortcut = clause[0];
      if (!is_true(clause[0])) {
        const auto open = std::find_if(clause.begin() + 2, clause.end(), [&](Lit l) { return !is_false(l); });
        if (open != clause.end()) {
          std::swap(clause[1], *open);
          watches[clause[1]].push_back(watch);
          continue;
        }
        if (is_false(clause[0])) {
          conflict = watch.clause;
        } else {
          assign(clause[0], watch.clause);
        }
      }
    }
    *kept++ = watch;
  }
  list.erase(kept, list.end());
  return conflict;
}

/// Watches miss a clause that the unit clauses alone make unit or false. Gives a false one, or makes
/// progress.
HintFinder::Place HintFinder::scan_all() {
  const std::size_t assigned = trail_.size();
  for (std::size_t position = index(current_); position-- > 0;) {
    const auto place = static_cast<Place>(position);
    const Literals clause = literals(place);
    const auto is_open = [&](Lit literal) { return !is_false(literal); };
    const auto open = std::ranges::find_if(clause, is_open);
    if (open == clause.end()) return place;
    if (!is_true(*open) && std::none_of(open + 1, clause.end(), is_open)) assign(*open, place);
  }
  if (trail_.size() == assigned) throw std::logic_error("a lemma of CaDiCaL's proof is not RUP");
  return Place::None;
}

void HintFinder::collect_hints(Place conflict) {
  // A depth-first walk that lists each reason after those of its literals. Assumed variables are seen
  // already.
  std::vector<Var> visited;
  std::vector<std::pair<Place, std::size_t>> path{{conflict, 0}};
  while (!path.empty()) {
    const auto [place, next] = path.back();
    if (next == clauses_[place].size) {
      hints_.push(place);
      path.pop_back();
      continue;
    }
    ++path.back().second;
    const Var var = literals(place)[next].var();
    if (seen_[var] != 0) continue;
    seen_[var] = 1;
    visited.push_back(var);
    path.emplace_back(reasons_[var], 0);
  }
  for (const Var var : visited) seen_[var] = 0;
}

HintedProof HintFinder::assemble(std::span<const Place> wanted) {
  watches_ = {};
  HintedProof proof;
  KeyedVector<Place, std::uint32_t> steps(clauses_.size());
  std::size_t lemmas_left = hints_.size();
  for (const Place place : KeyRange<Place>{{}, static_cast<Place>(clauses_.size())}) {
    if (clauses_[place].tier != Tier::Needed) continue;
    steps[place] = static_cast<std::uint32_t>(proof.size());
    proof.clauses.add(literals(place));
    proof.origins.push_back(clauses_[place].origin);
    if (!proof.is_given(steps[place])) {
      for (const Place hint : hints_[--lemmas_left]) proof.hints.push(steps[hint]);
    }
    proof.hints.close();
  }
  assert(lemmas_left == 0);
  for (const Place place : wanted) proof.conclusions.push_back(steps[place]);
  return proof;
}

}  // namespace qwitness
