#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "core/assignment.hpp"
#include "core/flat_lists.hpp"
#include "witness/derivation/derivation.hpp"

namespace qwitness {

/// A tiny SAT solver, which refutes a handful of clauses or gives up. It is called for each variable of a
/// formula, which is far too often to start CaDiCaL each time.
///
/// It decides and propagates until a clause is false, learns the negation of the decisions that led there,
/// and restarts. It propagates by scanning all clauses, and keeps no watched literals: each call has a few
/// new clauses, too few to repay setting up watches. Its work is at most linear in their size.
class LocalRefuter {
 public:
  explicit LocalRefuter(std::size_t variable_count) { assignment_.resize(variable_count); }

  /// A RUP refutation whose hint `Hint::given(k)` names clause k of these. There is none if they are
  /// satisfiable or the budget runs out.
  std::optional<Derivation> refute(Clauses clauses);
  /// The work of all calls so far. A tick is a literal that a scan has passed.
  std::uint64_t ticks() const { return ticks_; }

 private:
  /// Gives the position of a false clause, unless all are true or the ticks run out.
  std::optional<std::uint32_t> find_conflict(const Clauses& clauses, std::uint64_t tick_limit);

  Assignment<std::uint32_t> assignment_;
  std::uint64_t ticks_ = 0;
};

}  // namespace qwitness
