#include "preprocess/propagation.hpp"

#include <cstdint>

#include "core/literal.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

void Propagation::reset() {
  backtrack();
  resize(database_.map().variable_count());
  propagated_ = 0;
}

bool Propagation::visit(ClauseRef clause) {
  Lit unit;
  for (const Lit literal : database_[clause]) {
    if (is_false(literal)) continue;
    if (unit.exists() || is_true(literal)) return false;
    unit = literal;
  }
  if (unit.exists()) assign(unit, clause);
  return !unit.exists();
}

ClauseRef Propagation::propagate(std::uint64_t tick_limit, ClauseRef ignored) {
  while (propagated_ < trail().size() && database_.ticks() < tick_limit) {
    const Lit falsified = ~trail()[propagated_++];
    // An occurrence list that would use up the budget is skipped, in favour of those of later literals.
    if (database_.ticks() + database_.count(falsified) > tick_limit) continue;
    database_.spend(2 + database_.count(falsified));
    for (const auto& [clause, signature, other] : database_.occurrences(falsified)) {
      if (clause == ignored) continue;
      if (other.exists() ? is_false(other) : visit(clause)) return clause;
      if (other.exists() && !is_true(other)) assign(other, clause);
    }
  }
  return ClauseRef::None;
}

}  // namespace qwitness
