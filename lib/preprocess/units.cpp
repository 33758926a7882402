#include "preprocess/units.hpp"

#include <array>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

void Units::shorten(ClauseRef clause) {
  if (!database_.is_live(clause) || database_.is_decided()) return;
  rest_.clear();
  hints_.clear();
  for (const Lit literal : database_[clause]) {
    if (unit_of_[~literal] == ClauseRef::None) {
      rest_.push_back(literal);
    } else {
      hints_.push_back(unit_of_[~literal]);
    }
  }
  hints_.push_back(clause);
  database_.strengthen(clause, rest_, hints_);
}

void Units::run() {
  // To shorten a clause is to copy it. So a long clause waits until no unit is left, and is copied once.
  constexpr std::size_t longest_at_once = 8;
  unit_of_.resize(2 * database_.map().variable_count(), ClauseRef::None);
  std::vector<ClauseRef> waiting;
  std::vector<Lit> units;
  while (!database_.is_decided()) {
    const ClauseRef unit = cursor_.next(database_);
    if (unit == ClauseRef::None) {
      if (waiting.empty()) break;
      for (const ClauseRef clause : std::exchange(waiting, {})) shorten(clause);
      continue;
    }
    if (database_[unit].size() != 1) continue;
    const Lit literal = database_[unit].front();
    database_.note(Technique::Units);
    unit_of_[literal] = unit;
    units.push_back(literal);
    database_.copy_clauses_with(literal, clauses_);
    for (const ClauseRef clause : clauses_) {
      if (clause != unit) database_.drop_implied(clause, std::array{unit});
    }
    database_.copy_clauses_with(~literal, clauses_);
    for (const ClauseRef clause : clauses_) {
      if (database_[clause].size() <= longest_at_once) {
        shorten(clause);
      } else {
        waiting.push_back(clause);
      }
    }
  }
  if (database_.is_decided()) return;
  for (const Lit literal : units) database_.drop_blocked(unit_of_[literal], literal);
}

}  // namespace qwitness
