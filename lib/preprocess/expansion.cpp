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

namespace qwitness {

std::uint32_t Expander::last_universal_block() const {
  std::uint32_t block = database_.depths().last_block();
  while (block != Depths::none && database_.map().player_of_block(block) == Player::Exists)
    block = database_.depths().before(block);
  return block;
}

bool Expander::is_at_first_block() const {
  std::uint32_t block = last_universal_block();
  while (block != Depths::none && database_.map().player_of_block(block) == Player::Forall) {
    if (block == 0) return true;
    block = database_.depths().before(block);
  }
  return block == Depths::none && database_.map().player_of_block(0) == Player::Forall;
}

void Expander::clear_scope() {
  for (const Var var : variables_) has_variable_[var] = 0;
  for (const ClauseRef clause : clauses_) has_clause_[clause] = 0;
  variables_.clear();
  clauses_.clear();
  has_variable_.resize(database_.map().variable_count());
  has_clause_.resize(database_.map().clauses().size());
}

std::size_t Expander::reach_from(Lit literal, std::size_t most_literals) {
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

/// A universal costs the literals of the components that its clauses lie in, but for those of its own
/// clauses, which are not doubled.
void Expander::rank_candidates() {
  clear_scope();
  std::unordered_map<Var, std::size_t> component_of;
  std::vector<std::pair<std::size_t, Var>> sizes_and_last_users;
  const auto cost_of = [&](Var universal) {
    std::size_t reached = 0;
    std::size_t own = 0;
    std::vector<ClauseRef> clauses;
    for (const Lit literal : {Lit(universal), ~Lit(universal)}) {
      database_.copy_clauses_with(literal, clauses);
      for (const ClauseRef clause : clauses) {
        own += database_[clause].size();
        const Lit inner = *std::ranges::find_if(database_[clause],
                                                [&](Lit member) { return database_.depth(member) > depth_; });
        if (has_variable_[inner.var()] == 0) {
          const std::size_t first = variables_.size();
          sizes_and_last_users.emplace_back(reach_from(inner, SIZE_MAX), inner.var());
          for (const Var var : std::span(variables_).subspan(first))
            component_of[var] = sizes_and_last_users.size() - 1;
        }
        auto& [size, last_user] = sizes_and_last_users[component_of[inner.var()]];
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
      if (database_.count(Lit(var)) + database_.count(~Lit(var)) > 0)
        candidates_.push_back({cost_of(var), var});
    }
  }
  std::ranges::sort(candidates_, std::greater());
}

bool Expander::try_to_expand(std::size_t most_literals) {
  const std::uint32_t depth = last_universal_block();
  if (depth == Depths::none) return false;
  if (std::exchange(depth_, depth) != depth) candidates_.clear();
  // Ranking reads all that the block reaches. So an old ranking serves while its scopes are a small part.
  constexpr std::size_t small_part = 16;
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
    const Ranked best = candidates_.back();
    universal = reach(std::min(most_literals, 2 * best.cost + 100));
    if (!universal && !clauses_.empty()) break;
  }
  if (!universal) {
    rank_candidates();
    if (candidates_.empty() || candidates_.back().cost > most_literals) return false;
    universal = reach(SIZE_MAX);
  }
  if (!database_.map().has_numbers_for(variables_.size())) return false;
  database_.note(Technique::Expansion);
  database_.expand(universal.value(), variables_, clauses_);
  return true;
}

}  // namespace qwitness
