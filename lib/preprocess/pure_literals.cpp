#include "preprocess/pure_literals.hpp"

#include <vector>

#include "core/literal.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

void PureLiteralElimination::run() {
  for (std::vector<Lit> touched; !(touched = database_.touched_since(touched_place_)).empty();) {
    for (const Lit literal : touched) {
      if (database_.count(literal) > 0 || database_.count(~literal) == 0) continue;
      database_.note(Technique::PureLiterals);
      database_.copy_clauses_with(~literal, clauses_);
      for (const ClauseRef clause : clauses_) {
        if (database_.is_out_of_budget()) return;
        if (database_.is_universal(literal)) {
          if (database_.can_afford_copy(clause)) database_.reduce_blocked(clause, ~literal);
        } else {
          database_.drop_blocked(clause, ~literal);
        }
      }
    }
  }
}

}  // namespace qwitness
