#include "engines/synthesis/clause_windows.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/synthesis/responses.hpp"

namespace qwitness {
namespace {

/// Enough for a part of a few dozen gates. A larger part is left to the solver of the whole relation.
constexpr std::size_t most_clauses_per_part = 256;

}  // namespace

ClauseWindows::ClauseWindows(const Formula& relation) : relation_(relation) {
  // With a universal winner, `goal_variables` counts just the variables of the matrix: prefix and gates.
  VarMap<std::size_t> occurrences(goal_variables(relation, Player::Forall));
  for (const Lit literal : relation.matrix.items()) ++occurrences[literal.var()];
  neighbours_ = FlatLists<std::uint32_t>::grouped(occurrences.size(), [&](auto emit) {
    for (std::uint32_t k = 0; k < relation.matrix.size(); ++k) {
      const Literals clause = relation.matrix[k];
      // A wide clause or a frequent variable, such as the top gate of a circuit, would lead to all parts.
      if (clause.size() > most_clauses_per_part) continue;
      for (const Lit literal : clause) {
        const Var var = literal.var();
        const bool is_input = relation.prefix.contains(var) && relation.prefix.player(var) == Player::Forall;
        if (!is_input && (clause.size() == 1 || occurrences[var] <= most_clauses_per_part))
          emit(index(var), k);
      }
    }
  });
}

std::vector<std::uint32_t> ClauseWindows::around(std::span<const Part> parts) const {
  std::vector<std::uint32_t> clauses;
  for (const Part& part : parts) add_window(part, clauses);
  std::ranges::sort(clauses);
  clauses.erase(std::unique(clauses.begin(), clauses.end()), clauses.end());
  return clauses;
}

void ClauseWindows::add_window(const Part& part, std::vector<std::uint32_t>& clauses) const {
  const std::size_t first = clauses.size();
  HashIndex taken;
  const auto visit = [&](Var var) {
    for (const std::uint32_t k : neighbours_[index(var)]) {
      if (taken.size() == most_clauses_per_part) return;
      if (taken.exchange(k, 0) == HashIndex::missing) clauses.push_back(k);
    }
  };
  for (const Signal output : part.outputs) visit(literal_of_input(output).var());
  for (std::size_t next = first; next < clauses.size(); ++next) {
    for (const Lit literal : relation_.matrix[clauses[next]]) visit(literal.var());
  }
}

}  // namespace qwitness
