#include "engines/qcdcl/search/pure_literals.hpp"

#include <algorithm>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/variables.hpp"

namespace qwitness {

// `is_opponents` holds for the existential literals of a clause and the universal ones of a cube. `ticks`
// counts the solver's work, for its budget.

std::vector<Lit> PureLiterals::find() {
  index_new_constraints();
  std::vector<Lit> pure;
  for (const Var var : state_.variables.decidable()) {
    if (state_.trail.is_assigned(var)) continue;
    if (!is_barred(Lit(var))) {
      pure.emplace_back(var);
    } else if (!is_barred(~Lit(var))) {
      pure.push_back(~Lit(var));
    }
  }
  return pure;
}

void PureLiterals::index_new_constraints() {
  if (compactions_ != state_.constraints.compactions()) {
    compactions_ = state_.constraints.compactions();
    barring_.clear();
    indexed_ = 0;
  }
  barring_.resize(2 * state_.variables.size());
  for (const std::vector<ConstraintRef>& all = state_.constraints.all(); indexed_ < all.size(); ++indexed_) {
    const Constraint& constraint = state_.constraints[all[indexed_]];
    for (const Lit literal : constraint.literals()) {
      // A clause bars the negations of its existential literals, and its universal literals. A cube is stored
      // negated, and bars the negations of its stored universal literals.
      const bool is_opponents = state_.is_opponents(literal, constraint.type);
      if (is_opponents || constraint.type == ConstraintType::Clause)
        barring_[literal ^ is_opponents].push_back(all[indexed_]);
    }
  }
}

bool PureLiterals::is_barred(Lit literal) {
  std::vector<ConstraintRef>& barring = barring_[literal];
  const auto open = std::ranges::find_if(barring, [&](ConstraintRef ref) {
    state_.statistics.ticks += ticks_per_visit;
    return std::ranges::none_of(state_.constraints[ref].literals(),
                                [&](Lit l) { return state_.trail.is_true(l); });
  });
  if (open == barring.end()) return false;
  std::iter_swap(barring.begin(), open);
  return true;
}

}  // namespace qwitness
