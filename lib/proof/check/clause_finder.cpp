#include "proof/check/clause_finder.hpp"

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "core/flat_lists.hpp"
#include "core/hash_index.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "proof/check/running_clause.hpp"
#include "proof/dag/game.hpp"

namespace qwitness {

// `last_opponent_depth` is the quantifier level of the innermost literal that reduction cannot remove: an
// existential one in a clause, and a universal one in a cube. A full reduction keeps the literals up to it.

ClauseFinder::ClauseFinder(const Game& game, const Clauses& clauses)
    : game_(game),
      clauses_(clauses),
      bucket_heads_(std::bit_ceil(clauses.size() + 1), end_of_bucket),
      next_in_bucket_(clauses.size()) {
  limits::require(clauses.size(), end_of_bucket - 1, "clauses in the encoding");
  for (std::uint32_t k = 0; k < clauses.size(); ++k) {
    std::uint32_t& head = bucket_heads_[fingerprint(clauses[k]) & (bucket_heads_.size() - 1)];
    next_in_bucket_[k] = head;
    head = k;
  }
}

std::optional<std::size_t> ClauseFinder::find(const RunningClause& axiom) const {
  std::optional<std::size_t> best;
  const std::size_t bucket = fingerprint(axiom.literals()) & (bucket_heads_.size() - 1);
  for (std::uint32_t k = bucket_heads_[bucket]; k != end_of_bucket; k = next_in_bucket_[k]) {
    if (best && clauses_[*best].size() <= clauses_[k].size()) continue;
    if (reduces_to(clauses_[k], axiom)) best = k;
    if (best && clauses_[*best].size() == axiom.literals().size()) break;
  }
  return best;
}

std::uint64_t ClauseFinder::fingerprint(Literals clause) const {
  const std::uint32_t last = game_.last_opponent_depth(clause);
  std::uint64_t sum = 0;
  for (const Lit literal : clause) sum += game_.depth(literal.var()) <= last ? mix(index(literal)) : 0;
  return sum;
}

bool ClauseFinder::reduces_to(Literals clause, const RunningClause& axiom) const {
  const std::uint32_t last = game_.last_opponent_depth(clause);
  std::size_t shared = 0;
  for (const Lit literal : clause) {
    if (axiom.held(literal.var()) == literal) {
      ++shared;
    } else if (game_.depth(literal.var()) <= last) {
      return false;
    }
  }
  return shared == axiom.literals().size();
}

}  // namespace qwitness
