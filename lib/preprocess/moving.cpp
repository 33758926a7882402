#include "preprocess/moving.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/definitions.hpp"
#include "preprocess/map/depths.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

ClauseRef DefinitionMovement::learn_implication(Lit from, Lit to, ClauseRefs definitions, Lit split) {
  if (!split.exists()) return database_.learn(std::array{~from, to}, definitions);
  std::vector<ClauseRef> hints{
      database_.map().add({MapRule::AddImplied}, std::array{~from, to, split}, definitions)};
  hints.insert(hints.end(), definitions.begin(), definitions.end());
  const ClauseRef implication = database_.learn(std::array{~from, to}, hints);
  database_.map().drop({MapRule::DropImplied, hints.front()}, std::array{implication});
  return implication;
}

bool DefinitionMovement::try_variable(Var var) {
  const Map& map = database_.map();
  const Depths& depths = database_.depths();
  const Lit old(var);
  if (database_.is_universal(old) || database_.count(old) == 0 || database_.count(~old) == 0) return false;
  // The inputs must be left of the universal block that the variable is to pass.
  std::uint32_t limit = map.block_of(var);
  for (const Player skipped : {Player::Exists, Player::Forall}) {
    while (limit != Depths::none && map.player_of_block(limit) == skipped) limit = depths.before(limit);
  }
  if (limit == Depths::none) return false;
  const std::optional<Definition> definition = definitions_.find(var, limit);
  // A definition of fewer than three clauses is a unit or an equivalence, which other techniques remove.
  if (!definition || definition->clauses.size() < 3 || !map.has_numbers_for(1)) return false;

  std::uint32_t block = 0;
  for (const ClauseRef clause : definition->clauses) {
    for (const Lit literal : database_[clause]) {
      if (literal.var() != var) block = std::max(block, database_.depth(literal));
    }
  }
  if (map.player_of_block(block) == Player::Forall) block = depths.of_block(depths.after(block));
  const Lit moved(database_.add_variable(block));
  // The clauses of both definitions, each old one followed by its copy.
  std::vector<ClauseRef> both;
  for (const ClauseRef clause : definition->clauses) {
    std::vector<Lit> literals(database_[clause].begin(), database_[clause].end());
    Lit& output = *std::ranges::find(literals, var, &Lit::var);
    output = moved ^ output.negative();
    both.push_back(clause);
    both.push_back(database_.add_blocked(literals, output));
  }
  const ClauseRef implies = learn_implication(old, moved, both, definition->split);
  const ClauseRef implied = learn_implication(moved, old, both, definition->split);
  replacement_.add(old, moved, implies, implied);
  // The old definition is removed first, or the replacement would turn it into a duplicate of the new one.
  for (std::size_t i = 0; i < both.size(); i += 2)
    database_.drop_implied(both[i], std::array{implies, implied, both[i + 1]});
  replacement_.apply();
  return true;
}

void DefinitionMovement::run() {
  for (std::vector<Lit> touched; !(touched = database_.touched_since(touched_place_)).empty();) {
    for (const Lit literal : touched) {
      if (database_.is_out_of_budget()) return;
      if (try_variable(literal.var())) database_.note(Technique::Moving);
    }
  }
}

}  // namespace qwitness
