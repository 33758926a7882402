#include "preprocess/propagation.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

void Propagation::reset() {
  falsified_.reset(database_.map());
  reasons_.resize(database_.map().variable_count());
  propagated_ = 0;
}

bool Propagation::visit(ClauseRef clause) {
  Lit unit;
  for (const Lit literal : database_[clause]) {
    if (is_false(literal)) continue;
    if (unit.exists() || is_false(~literal)) return false;
    unit = literal;
  }
  if (unit.exists()) falsify(~unit, clause);
  return !unit.exists();
}

ClauseRef Propagation::propagate(std::uint64_t tick_limit, ClauseRef ignored) {
  while (propagated_ < false_literals().size() && database_.ticks() < tick_limit) {
    const Lit literal = false_literals()[propagated_++];
    // A list that would use up the ticks is skipped, in favour of those behind it.
    if (database_.ticks() + database_.count(literal) > tick_limit) continue;
    database_.spend(2 + database_.count(literal));
    for (const auto& [clause, signature, other] : database_.occurrences(literal)) {
      if (clause == ignored) continue;
      if (other.exists() ? is_false(other) : visit(clause)) return clause;
      if (other.exists() && !is_false(~other)) falsify(~other, clause);
    }
  }
  return ClauseRef::None;
}

void Propagation::explain(ClauseRef conflict, std::vector<ClauseRef>& hints, std::vector<Lit>& assumptions) {
  needed_.reset(database_.map(), database_[conflict]);
  hints.assign(1, conflict);
  assumptions.clear();
  for (std::size_t i = false_literals().size(); i-- > 0;) {
    const Lit literal = false_literals()[i];
    if (!needed_[literal]) continue;
    if (reason(literal) == ClauseRef::None) {
      assumptions.push_back(literal);
      continue;
    }
    hints.push_back(reason(literal));
    for (const Lit cause : database_[reason(literal)]) needed_.mark(cause);
  }
  std::ranges::reverse(hints);
}

}  // namespace qwitness
