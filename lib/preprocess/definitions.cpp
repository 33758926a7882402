#include "preprocess/definitions.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/gate.hpp"
#include "core/literal.hpp"
#include "definitions/gate_patterns.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

std::optional<Definition> DefinitionFinder::find(Var var, std::uint32_t depth) {
  matcher_.start(var, database_.map().variable_count(),
                 [this, depth](Lit input) { return database_.depth(input) <= depth; });
  for (const Lit output : {Lit(var), ~Lit(var)}) {
    for (const Database::Occurrence& entry : database_.occurrences(output))
      matcher_.add_clause(output, index(entry.clause), database_[entry.clause]);
  }
  const std::vector<GateMatch> matches = matcher_.gates();
  database_.spend(std::size_t{2} * database_.count(var) + matcher_.compared_pairs() / 4);
  if (matches.empty()) return std::nullopt;

  const GateMatch& match = matches.front();
  const bool is_and = match.gate.kind == Gate::Kind::And;
  Definition definition{{}, is_and ? Lit() : match.gate.inputs.front()};
  for (const std::uint32_t id : match.clauses) definition.clauses.push_back(ClauseRef{id});
  // The binary clauses are put in the formula's order, since moving.hpp writes their copies in this order.
  if (is_and) std::sort(definition.clauses.begin(), definition.clauses.end() - 1);
  return definition;
}

}  // namespace qwitness
