#include "preprocess/blocking.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

bool BlockedClauseElimination::may_block(Lit pivot) const {
  // A test may read every partner, so a pivot with more of them would use up the budget.
  constexpr std::uint32_t most_partners = 2000;
  return database_.count(~pivot) <= most_partners &&
         database_.may_use(database_.is_universal(pivot) ? Technique::BlockedLiterals
                                                         : Technique::BlockedClauses);
}

bool BlockedClauseElimination::try_pivot(ClauseRef clause, Lit pivot) {
  if (database_.is_universal(pivot) && !database_.can_afford_copy(clause)) return false;
  const std::uint32_t depth = database_.depth(pivot);
  const auto clashes = [&](Lit literal) {
    return marks_[~literal] && literal != ~pivot && database_.depth(literal) <= depth;
  };
  const std::span<const Database::Occurrence> partners = database_.occurrences(~pivot);
  std::uint32_t& next = first_partner_[pivot];
  for (std::size_t tried = 0; tried < partners.size(); ++tried, ++next) {
    if (next >= partners.size()) next = 0;
    const Database::Occurrence& partner = partners[next];
    database_.spend(partner.other.exists() ? 1 : 2 + database_[partner.clause].size() / 4);
    if (partner.other.exists() ? !clashes(partner.other)
                               : std::ranges::none_of(database_[partner.clause], clashes))
      return false;
  }
  if (database_.is_universal(pivot)) {
    database_.note(Technique::BlockedLiterals);
    database_.reduce_blocked(clause, pivot);
  } else {
    database_.note(Technique::BlockedClauses);
    database_.drop_blocked(clause, pivot);
  }
  return true;
}

/// Removes the wide clauses of large gates before all others. An AND of n inputs has n binary clauses and a
/// wide one, and all are blocked while nothing reads the gate. If the binary ones went first, the
/// reconstruction of a Skolem witness would prove the wide one again for each of them.
void BlockedClauseElimination::eliminate_wide_clauses() {
  // The cost to avoid is quadratic in the width, and does not matter for narrower gates.
  constexpr std::size_t least_width = 128;
  if (!database_.may_use(Technique::BlockedClauses)) return;
  for (const ClauseRef clause : database_.map().refs()) {
    const std::size_t width = database_[clause].size();
    if (width < least_width || !database_.is_live(clause) || database_.is_out_of_budget()) continue;
    marks_.reset(database_.map(), database_[clause]);
    database_.spend(width);
    for (const Lit pivot : marks_.literals()) {
      const std::size_t partners = database_.count(~pivot);
      if (!database_.is_universal(pivot) && partners >= least_width / 2 && partners <= width &&
          try_pivot(clause, pivot))
        break;
    }
  }
}

void BlockedClauseElimination::run() {
  first_partner_.resize(2 * database_.map().variable_count());
  // The first run tries every clause, so it can skip the literals that were touched before it.
  if (touched_place_ == 0) {
    eliminate_wide_clauses();
    database_.touched_since(touched_place_);
  }
  while (!database_.is_out_of_budget()) {
    if (const ClauseRef clause = cursor_.next(database_); clause != ClauseRef::None) {
      marks_.reset(database_.map(), database_[clause]);
      for (const Lit pivot : marks_.literals()) {
        if (may_block(pivot) && try_pivot(clause, pivot)) break;
      }
      continue;
    }
    const std::vector<Lit> touched = database_.touched_since(touched_place_);
    if (touched.empty()) return;
    for (const Lit literal : touched) {
      if (!may_block(~literal)) continue;
      database_.copy_clauses_with(~literal, clauses_);
      for (const ClauseRef clause : clauses_) {
        if (database_.is_out_of_budget()) return;
        database_.spend(2 + database_[clause].size() / 2);
        marks_.reset(database_.map(), database_[clause]);
        try_pivot(clause, ~literal);
      }
    }
  }
}

}  // namespace qwitness
