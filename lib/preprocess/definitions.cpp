#include "preprocess/definitions.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {
namespace {

/// A clause of three literals, without that of the output.
struct Ternary {
  Lit first;
  Lit second;
  ClauseRef clause;
};

/// Each comes in both orders.
std::vector<Ternary> ternaries_with(Database& database, Lit output, std::uint32_t depth) {
  std::vector<Ternary> ternaries;
  for (const Database::Occurrence& entry : database.occurrences(output)) {
    const Literals literals = database[entry.clause];
    if (literals.size() != 3) continue;
    const Lit first = literals[literals[0] == output ? 1 : 0];
    const Lit second = literals[literals[2] == output ? 1 : 2];
    if (std::max(database.depth(first), database.depth(second)) > depth) continue;
    ternaries.push_back({first, second, entry.clause});
    ternaries.push_back({second, first, entry.clause});
  }
  return ternaries;
}

}  // namespace

std::optional<Definition> DefinitionFinder::find_conjunction(Lit output, std::uint32_t depth) {
  implied_.reset(database_.map());
  for (const Database::Occurrence& entry : database_.occurrences(~output)) {
    if (entry.other.exists() && database_.depth(entry.other) <= depth) implied_.mark(entry.other);
  }
  if (implied_.literals().empty()) return std::nullopt;
  for (const Database::Occurrence& base : database_.occurrences(output)) {
    const Literals literals = database_[base.clause];
    if (!std::ranges::all_of(literals, [&](Lit literal) { return literal == output || implied_[~literal]; }))
      continue;
    implied_.reset(database_.map(), literals);
    Definition definition;
    for (const Database::Occurrence& entry : database_.occurrences(~output)) {
      if (entry.other.exists() && implied_[~entry.other]) definition.clauses.push_back(entry.clause);
    }
    definition.clauses.push_back(base.clause);
    return definition;
  }
  return std::nullopt;
}

std::optional<Definition> DefinitionFinder::find_choice(Lit output, std::uint32_t depth) {
  constexpr std::size_t most_pairs = 4000;
  const std::vector<Ternary> positive = ternaries_with(database_, output, depth);
  if (positive.size() < 4) return std::nullopt;
  const std::vector<Ternary> negative = ternaries_with(database_, ~output, depth);
  if (positive.size() * negative.size() > most_pairs) return std::nullopt;
  database_.spend(positive.size() * negative.size() / 4);
  // A branch says that the output equals a literal where the first one is false.
  std::vector<std::pair<Ternary, ClauseRef>> branches;
  for (const Ternary& one : positive) {
    for (const Ternary& other : negative) {
      if (one.first != other.first || one.second != ~other.second) continue;
      for (const auto& [earlier, its_other] : branches) {
        if (earlier.first == ~one.first)
          return Definition{{earlier.clause, its_other, one.clause, other.clause}, one.first};
      }
      branches.emplace_back(one, other.clause);
    }
  }
  return std::nullopt;
}

std::optional<Definition> DefinitionFinder::find(Var var, std::uint32_t depth) {
  database_.spend(std::size_t{2} * (database_.count(Lit(var)) + database_.count(~Lit(var))));
  for (const Lit output : {Lit(var), ~Lit(var)}) {
    if (std::optional<Definition> definition = find_conjunction(output, depth)) return definition;
  }
  return find_choice(Lit(var), depth);
}

}  // namespace qwitness
