#include "proof/qrat/justifier.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/map/depths.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

Justifier::Justifier(const Map& map, const Depths& depths, QratHints hints)
    : map_(map),
      depths_(depths),
      keeps_hints_(hints == QratHints::Keep),
      implications_(map),
      occurrences_(2 * map.variable_count()) {}

void Justifier::add(ClauseRef clause) {
  forget_paths();
  add_shortened(clause);
}

void Justifier::add_shortened(ClauseRef clause) {
  for (const Lit literal : map_[clause]) occurrences_[literal].push_back(clause);
  implications_.add(clause);
}

template <class Test>
ClauseRef Justifier::find_clause_with(Lit literal, Test test) {
  std::vector<ClauseRef>& clauses = occurrences_[literal];
  for (std::size_t i = 0; i < clauses.size();) {
    if (!implications_.is_present(clauses[i])) {
      clauses[i] = clauses.back();
      clauses.pop_back();
    } else if (test(clauses[i])) {
      // The next search for this literal is likely to end at the same clause.
      std::swap(clauses[i], clauses.front());
      return clauses.front();
    } else {
      ++i;
    }
  }
  return ClauseRef::None;
}

bool Justifier::is_implied(Literals clause) {
  hints_.clear();
  return implications_.implies(clause, wanted_hints());
}

bool Justifier::is_blocked(Literals clause, const MapStep& step) {
  hints_.clear();
  in_clause_.reset(map_, clause);
  const ClauseRef without_clash = find_clause_with(~step.pivot, [&](ClauseRef partner) {
    return std::ranges::none_of(
        map_[partner], [&](Lit literal) { return in_clause_[~literal] && map_.is_outer(literal, step); });
  });
  return without_clash == ClauseRef::None;
}

bool Justifier::has_rat(Literals clause, const MapStep& step) {
  hints_.clear();
  // The hints have a *case* for each partner: the partner, the hints of its outer resolvent, and None.
  obstacle_ = find_clause_with(~step.pivot, [&](ClauseRef partner) {
    resolvent_.assign(clause.begin(), clause.end());
    std::ranges::copy_if(map_[partner], std::back_inserter(resolvent_),
                         [&](Lit literal) { return map_.is_outer(literal, step); });
    if (keeps_hints_) hints_.push_back(partner);
    const bool is_rup = implications_.implies(resolvent_, wanted_hints());
    if (keeps_hints_) hints_.push_back(ClauseRef::None);
    return !is_rup;
  });
  return obstacle_ == ClauseRef::None;
}

std::optional<MapStep> Justifier::find_redundancy(Literals clause, Lit pivot) {
  obstacle_ = ClauseRef::None;
  hints_.clear();
  if (!pivot.exists() || map_.is_universal(pivot.var()))
    return is_implied(clause) ? std::optional(MapStep{MapRule::AddImplied}) : std::nullopt;
  MapStep step{.rule = MapRule::AddBlocked, .pivot = pivot};
  // A pure pivot needs no outer part, so its function is a constant.
  if (find_clause_with(~pivot, [](ClauseRef) { return true; }) == ClauseRef::None) return step;
  step.bound = bound_of(pivot);
  // The test for a blocked clause comes first. It reads only the partners, whereas propagation may visit the
  // whole formula.
  if (is_blocked(clause, step)) return step;
  if (is_implied(clause)) return MapStep{MapRule::AddImplied};
  if (!has_rat(clause, step)) return std::nullopt;
  // If no literal of the clause is right of the pivot, the cases also justify a blocked step, whose Skolem
  // function is smaller.
  if (std::ranges::any_of(clause, [&](Lit literal) { return map_.block_of(literal.var()) >= step.bound; }))
    step.rule = MapRule::AddRat;
  return step;
}

std::optional<MapStep> Justifier::find_removal(Literals rest, Lit pivot) {
  MapStep step{.rule = MapRule::ReduceBlocked, .pivot = pivot, .bound = bound_of(pivot)};
  if (is_blocked(rest, step)) return step;
  step.rule = MapRule::ReduceRat;
  if (has_rat(rest, step)) return step;
  hints_.clear();
  step.rule = MapRule::ReduceExtended;
  return has_resolution_path(rest, pivot) ? std::nullopt : std::optional(step);
}

/// A breadth-first search. A path leaves a clause by an existential literal k right of the universal one,
/// enters a clause with -k, and leaves that by another literal.
bool Justifier::has_resolution_path(Literals clause, Lit universal) {
  if (std::exchange(paths_for_, universal) != universal) forget_paths();
  std::size_t next = reached_.literals().size();
  const auto reach = [&](Lit literal) {
    const bool is_inner =
        !map_.is_universal(literal.var()) && map_.block_of(literal.var()) > map_.block_of(universal.var());
    if (is_inner) reached_.mark(literal);
  };
  for (const Lit literal : clause) reach(literal);
  while (next < reached_.literals().size()) {
    const Lit entry = ~reached_.literals()[next++];
    const ClauseRef end_of_path = find_clause_with(entry, [&](ClauseRef other) {
      for (const Lit literal : map_[other]) {
        if (literal == ~universal) return true;
        if (literal != entry) reach(literal);
      }
      return false;
    });
    if (end_of_path != ClauseRef::None) {
      forget_paths();
      return true;
    }
  }
  return false;
}

}  // namespace qwitness
