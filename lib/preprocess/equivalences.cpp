#include "preprocess/equivalences.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

void Equivalences::search(Lit root) {
  constexpr std::uint64_t finished = UINT64_MAX;
  std::vector<std::pair<Lit, std::size_t>> path;
  const auto enter = [&](Lit literal) {
    visits_[literal] = {next_order_, next_order_};
    ++next_order_;
    unfinished_.push_back(literal);
    path.emplace_back(literal, 0);
    database_.spend(4 + database_.count(~literal) / 2);
  };
  if (visits_[root].order < first_order_) enter(root);
  while (!path.empty()) {
    auto& [literal, edge] = path.back();
    Visit& visit = visits_[literal];
    const std::span<const Database::Occurrence> edges = database_.occurrences(~literal);
    for (; edge < edges.size(); ++edge) {
      if (!edges[edge].other.exists()) continue;
      const Visit& next = visits_[edges[edge].other];
      if (next.order < first_order_) break;
      visit.lowest = std::min(visit.lowest, next.lowest);
    }
    if (edge < edges.size()) {
      enter(edges[edge].other);
      continue;
    }
    if (visit.lowest == visit.order) {
      const auto first = std::find(unfinished_.rbegin(), unfinished_.rend(), literal).base() - 1;
      const Literals component(first, unfinished_.end());
      for (const Lit member : component) visits_[member].lowest = finished;
      if (component.size() > 1) components_.add(component);
      unfinished_.erase(first, unfinished_.end());
    }
    path.pop_back();
  }
}

void Equivalences::learn_implications(Lit root, bool is_negated) {
  std::vector<Lit> reached{root};
  std::vector<Database::Occurrence> edges;
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const Lit from = reached[next];
    const std::span<const Database::Occurrence> occurrences = database_.occurrences(~from);
    edges.assign(occurrences.begin(), occurrences.end());
    for (const auto& [clause, signature, to] : edges) {
      if (!to.exists() || to == root || !component_[to ^ is_negated] ||
          implication_of_[to] != ClauseRef::None)
        continue;
      reached.push_back(to);
      const std::array literals{~root, to};
      implication_of_[to] = from == root ? clause
                                         : database_.learn(Literals(literals).first(to == ~root ? 1 : 2),
                                                           std::array{implication_of_[from], clause});
    }
  }
}

void Equivalences::merge(Literals component) {
  // Each component has a mirror image, with all literals negated.
  if (merged_[component.front()]) return;
  for (const Lit literal : component) merged_.mark(~literal);
  component_.reset(database_.map(), component);
  const Lit root = std::ranges::min(
      component, {}, [&](Lit literal) { return std::pair(database_.depth(literal), literal); });
  learn_implications(root, /*is_negated=*/false);
  if (!component_[~root]) learn_implications(~root, /*is_negated=*/true);
  // If an implication is not binary, universal reduction has shortened it, and unit literal elimination will
  // refute the formula.
  const bool is_consistent = !component_[~root] && std::ranges::all_of(component, [&](Lit literal) {
    return literal == root ||
           (!database_.is_universal(literal) && database_[implication_of_[literal]].size() == 2 &&
            database_[implication_of_[~literal]].size() == 2);
  });
  for (const Lit literal : component) {
    const ClauseRef implied = std::exchange(implication_of_[literal], ClauseRef::None);
    const ClauseRef implies = std::exchange(implication_of_[~literal], ClauseRef::None);
    if (!is_consistent || literal == root) continue;
    database_.note(Technique::Equivalences);
    replacement_.add(literal, root, implies, implied);
  }
}

void Equivalences::run() {
  visits_.resize(2 * database_.map().variable_count());
  implication_of_.resize(visits_.size(), ClauseRef::None);
  first_order_ = next_order_;
  components_.clear();
  merged_.reset(database_.map());
  for (ClauseRef clause{}; (clause = cursor_.next(database_)) != ClauseRef::None;) {
    if (database_[clause].size() == 2) search(database_[clause].front());
  }
  for (std::size_t i = 0; i < components_.size(); ++i) merge(components_[i]);
  cursor_.skip_all(database_);
  replacement_.apply();
}

}  // namespace qwitness
