#include "families/gauge/sigma3.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/error.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"

namespace qwitness {
namespace {

/// Whether two of the clauses clash in exactly one variable. Two that clash in more give only a tautology.
bool has_resolvable_pair(const std::vector<Literals>& clauses, std::size_t variables) {
  LitMap<std::vector<std::uint32_t>> occurrences(2 * variables);
  // For each earlier clause, in how many variables it clashes with clause k. `met` lists those with a clash.
  std::vector<std::uint32_t> clashes(clauses.size());
  std::vector<std::uint32_t> met;
  for (std::uint32_t k = 0; k < clauses.size(); ++k) {
    stopping_point();
    for (const Lit literal : clauses[k]) {
      for (const std::uint32_t earlier : occurrences[~literal]) {
        if (clashes[earlier]++ == 0) met.push_back(earlier);
      }
      occurrences[literal].push_back(k);
    }
    for (const std::uint32_t earlier : met) {
      if (clashes[earlier] == 1) return true;
      clashes[earlier] = 0;
    }
    met.clear();
  }
  return false;
}

}  // namespace

Sigma3::Sigma3(const Formula& formula) : formula_(formula) {
  if (formula.form != Formula::Form::Cnf) throw InputError("only a CNF has a gauge, but this is a circuit");
  const std::vector<Block>& blocks = formula.prefix.blocks();
  if (std::ranges::count(blocks, Player::Forall, &Block::player) > 1) {
    throw InputError(
        "the gauge needs the prefix exists-forall-exists, but this one has {} blocks, the first {}",
        blocks.size(), adjective(blocks.front().player));
  }
}

Sigma3::Part Sigma3::part_of(Lit literal) const {
  if (formula_.prefix.player(literal.var()) == Player::Forall) return Part::U;
  return formula_.prefix.block_of(literal.var()) == 0 ? Part::X : Part::T;
}

bool Sigma3::has_xt_property() const {
  std::vector<Literals> over_t;
  for (std::size_t k = 0; k < formula_.matrix.size(); ++k) {
    const Literals clause = formula_.matrix[k];
    const auto has = [&](Part part) {
      return std::ranges::any_of(clause, [&](Lit literal) { return part_of(literal) == part; });
    };
    if (has(Part::U) || !has(Part::T)) continue;
    if (has(Part::X) || clause.size() == 1) return false;
    over_t.push_back(clause);
  }
  return !has_resolvable_pair(over_t, formula_.prefix.size());
}

}  // namespace qwitness
