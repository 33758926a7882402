#include "preprocess/expansion.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/depths.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

// Universal expansion rewrites  forall u exists Y. F(Y)  to  exists Y Y'. F(Y)[u := 0] & F(Y')[u := 1].
// This file picks u and finds its scope, which is Y and F. `Map::expand` writes the two instances.

namespace qwitness {

std::uint32_t UniversalExpansion::last_universal_block() const {
  std::uint32_t block = database_.depths().last_block();
  while (block != Depths::none && database_.map().player_of_block(block) == Player::Exists)
    block = database_.depths().before(block);
  return block;
}

bool UniversalExpansion::is_at_first_block() const {
  std::uint32_t block = last_universal_block();
  while (block != Depths::none && database_.map().player_of_block(block) == Player::Forall) {
    if (block == 0) return true;
    block = database_.depths().before(block);
  }
  return block == Depths::none && database_.map().player_of_block(0) == Player::Forall;
}

/// A clause gets a copy for each assignment of the universal variables that are left of it and not in it.
std::optional<std::size_t> UniversalExpansion::literals_when_complete(std::size_t most_variables) {
  std::vector<std::uint32_t> depths;
  for (const Var var : first_variables(database_.map().variable_count())) {
    if (database_.is_universal(Lit(var)) && database_.count(var) > 0)
      depths.push_back(database_.depth(Lit(var)));
    if (depths.size() > most_variables) return std::nullopt;
  }
  if (depths.empty() || std::ranges::min(depths) == std::ranges::max(depths)) return std::nullopt;
  database_.spend(database_.literal_count());
  std::size_t literals = 0;
  ClauseCursor cursor;
  for (ClauseRef clause = cursor.next(database_); clause != ClauseRef::None;
       clause = cursor.next(database_)) {
    std::uint32_t innermost = 0;
    std::ptrdiff_t own = 0;
    for (const Lit literal : database_[clause]) {
      innermost = std::max(innermost, database_.depth(literal));
      own += database_.is_universal(literal) ? 1 : 0;
    }
    const auto outer = std::ranges::count_if(depths, [&](std::uint32_t depth) { return depth <= innermost; });
    literals += database_[clause].size() << (outer - own);
  }
  return literals;
}

void UniversalExpansion::clear_scope() {
  for (const Var var : variables_) has_variable_[var] = 0;
  for (const ClauseRef clause : clauses_) has_clause_[clause] = 0;
  variables_.clear();
  clauses_.clear();
  has_variable_.resize(database_.map().variable_count());
  has_clause_.resize(database_.map().clauses().size());
}

std::size_t UniversalExpansion::reach_from(Lit literal, std::size_t most_literals) {
  std::size_t literals = 0;
  const auto visit = [&](Var var) {
    for (const Lit polarity : {Lit(var), ~Lit(var)}) {
      database_.spend(2 + database_.count(polarity));
      for (const Database::Occurrence& entry : database_.occurrences(polarity)) {
        if (std::exchange(has_clause_[entry.clause], 1) != 0) continue;
        clauses_.push_back(entry.clause);
        literals += database_[entry.clause].size();
        for (const Lit member : database_[entry.clause]) {
          if (database_.depth(member) > depth_ && std::exchange(has_variable_[member.var()], 1) == 0)
            variables_.push_back(member.var());
        }
      }
    }
  };
  std::size_t next = variables_.size();
  if (!database_.is_universal(literal)) {
    has_variable_[literal.var()] = 1;
    variables_.push_back(literal.var());
  } else {
    visit(literal.var());
  }
  while (next < variables_.size() && literals <= most_literals) visit(variables_[next++]);
  return literals;
}

/// Clauses connect the inner variables into components, and the scope of a universal variable is the union of
/// the components that its clauses touch. So each component is measured once. The cost is their size without
/// the variable's own clauses, each of which one value of the variable satisfies.
void UniversalExpansion::rank_candidates() {
  clear_scope();
  std::unordered_map<Var, std::size_t> component_of;
  // For each component: its literals, and the last universal variable that was charged for them.
  std::vector<std::pair<std::size_t, Var>> components;
  const auto cost_of = [&](Var universal) {
    std::size_t reached = 0;
    std::size_t own = 0;
    std::vector<ClauseRef> clauses;
    for (const Lit literal : {Lit(universal), ~Lit(universal)}) {
      database_.copy_clauses_with(literal, clauses);
      for (const ClauseRef clause : clauses) {
        own += database_[clause].size();
        // The clause is universally reduced, so it has an inner literal.
        const Lit inner = *std::ranges::find_if(database_[clause],
                                                [&](Lit member) { return database_.depth(member) > depth_; });
        if (has_variable_[inner.var()] == 0) {
          const std::size_t first = variables_.size();
          components.emplace_back(reach_from(inner, /*most_literals=*/SIZE_MAX), inner.var());
          for (const Var var : std::span(variables_).subspan(first))
            component_of[var] = components.size() - 1;
        }
        auto& [size, last_user] = components[component_of[inner.var()]];
        if (std::exchange(last_user, universal) != universal) reached += size;
      }
    }
    database_.spend(own);
    return reached - own;
  };
  candidates_.clear();
  for (std::uint32_t block = depth_; block != Depths::none && database_.depths().of_block(block) == depth_;
       block = database_.depths().before(block)) {
    for (const Var var : database_.variables_of_block(block)) {
      if (database_.count(var) > 0) candidates_.push_back({cost_of(var), var});
    }
  }
  std::ranges::sort(candidates_, std::greater());
}

bool UniversalExpansion::try_to_expand(std::size_t most_literals) {
  const std::uint32_t depth = last_universal_block();
  if (depth == Depths::none) return false;
  if (std::exchange(depth_, depth) != depth) candidates_.clear();
  // To rank is to read all scopes, which is too much for each of many cheap expansions. So an old ranking is
  // used while its costs are at most this fraction of the formula.
  constexpr std::size_t small_part = 16;
  // An old cost is trusted while the scope has not outgrown twice that cost. The slack spares tiny scopes a
  // new ranking, since a cost leaves out the variable's own clauses.
  constexpr std::size_t scope_slack = 100;
  // Takes the best candidate and finds its scope. Gives nothing if that is empty or over the limit.
  const auto reach = [&](std::size_t limit) {
    const Lit universal(candidates_.back().universal);
    candidates_.pop_back();
    clear_scope();
    return reach_from(universal, limit) <= limit && !clauses_.empty() ? std::optional(universal.var())
                                                                      : std::nullopt;
  };
  std::optional<Var> universal;
  while (!universal && !candidates_.empty() &&
         candidates_.back().cost <= database_.literal_count() / small_part) {
    universal = reach(std::min(most_literals, 2 * candidates_.back().cost + scope_slack));
    if (!universal && !clauses_.empty()) break;
  }
  if (!universal) {
    rank_candidates();
    if (candidates_.empty() || candidates_.back().cost > most_literals) return false;
    universal = reach(/*limit=*/SIZE_MAX);
  }
  if (!database_.map().has_numbers_for(variables_.size())) return false;
  database_.note(Technique::Expansion);
  database_.expand(universal.value(), variables_, clauses_);
  return true;
}

}  // namespace qwitness
