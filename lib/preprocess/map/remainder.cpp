#include "preprocess/map/remainder.hpp"

#include <cstdint>
#include <optional>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {
namespace {

std::vector<ClauseRef> live_clauses(const Map& map) {
  std::vector<ClauseRef> live;
  for (const ClauseRef clause : map.refs()) {
    if (!map.is_live(clause)) continue;
    if (map[clause].empty()) return {clause};
    live.push_back(clause);
  }
  return live;
}

}  // namespace

Remainder::Remainder(const Map& map) : clauses(live_clauses(map)) {
  VarMap<std::uint8_t> occurs(map.variable_count());
  for (const ClauseRef clause : clauses) {
    for (const Lit literal : map[clause]) occurs[literal.var()] = 1;
  }
  const auto by_block = FlatLists<Var>::grouped(map.block_count(), [&](auto emit) {
    for (const Var var : first_variables(map.variable_count())) {
      if (occurs[var] != 0) emit(map.block_of(var), var);
    }
  });
  VarMap<Var> renamed(map.variable_count());
  for (const Var var : by_block.items()) {
    renamed[var] = formula.prefix.append(map.player_of_block(map.block_of(var)));
    formula.names.append(map.number(var));
    variables.push_back(var);
  }
  formula.declared_variables = formula.names.largest_number();
  for (const ClauseRef clause : clauses) {
    for (const Lit literal : map[clause])
      formula.matrix.push(Lit(renamed[literal.var()], literal.negative()));
    formula.matrix.close();
  }
}

std::optional<Player> Remainder::winner() const {
  if (clauses.empty()) return Player::Exists;
  return formula.matrix[0].empty() ? std::optional(Player::Forall) : std::nullopt;
}

}  // namespace qwitness
