#include "preprocess/subsumption.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

void Subsumption::apply(ClauseRef stronger, ClauseRef weaker, Lit clash) {
  database_.note(Technique::Subsumption);
  if (!clash.exists()) return database_.drop_implied(weaker, std::array{stronger});
  database_.pay_for_copy(weaker);
  rest_.assign(database_[weaker].begin(), database_[weaker].end());
  std::erase(rest_, clash);
  database_.strengthen(weaker, rest_, std::array{weaker, stronger});
}

bool Subsumption::survives_shorter(ClauseRef clause, std::uint32_t signature) {
  for (const Lit own : marks_.literals()) {
    std::vector<Database::Occurrence>& watches = watches_[own.var()];
    database_.spend(1 + watches.size() / 4);
    for (std::size_t i = watches.size(); i-- > 0;) {
      const ClauseRef other = watches[i].clause;
      if (!database_.is_live(other)) {
        watches[i] = watches.back();
        watches.pop_back();
        continue;
      }
      if ((watches[i].signature & ~signature) != 0) continue;
      database_.spend(2);
      Lit clash;
      const bool fits = std::ranges::all_of(database_[other], [&](Lit literal) {
        return marks_[literal] || (marks_[~literal] && !std::exchange(clash, ~literal).exists());
      });
      if (!fits || (clash.exists() && !database_.can_afford_copy(clause))) continue;
      apply(other, clause, clash);
      return false;
    }
  }
  return true;
}

void Subsumption::apply_to_longer(ClauseRef clause, std::uint32_t signature) {
  // A clause with only frequent variables is not tried, since many such clauses would take quadratic time.
  constexpr std::uint32_t most_occurrences = 1000;
  const auto occurrences = [&](Lit literal) { return database_.count(literal.var()); };
  const Lit rarest = std::ranges::min(marks_.literals(), {}, occurrences);
  watches_[rarest.var()].push_back({clause, signature, {}});
  if (occurrences(rarest) > most_occurrences) return;
  database_.spend(2 + occurrences(rarest) / 4);
  candidates_.clear();
  for (const Lit literal : {rarest, ~rarest}) {
    for (const Database::Occurrence& entry : database_.occurrences(literal)) {
      if ((signature & ~entry.signature) == 0 && entry.clause != clause) candidates_.push_back(entry.clause);
    }
  }
  const std::size_t size = marks_.literals().size();
  for (const ClauseRef other : candidates_) {
    if (database_[other].size() < size) continue;
    database_.spend(2 + database_[other].size() / 4);
    std::size_t shared = 0;
    Lit clash;
    for (const Lit literal : database_[other]) {
      shared += marks_[literal] ? 1U : 0U;
      if (marks_[~literal]) clash = literal;
    }
    if (shared + (clash.exists() ? 1 : 0) == size && (!clash.exists() || database_.can_afford_copy(other)))
      apply(clause, other, clash);
  }
}

void Subsumption::run() {
  watches_.resize(database_.map().variable_count());
  while (!database_.is_out_of_budget()) {
    const ClauseRef clause = cursor_.next(database_);
    if (clause == ClauseRef::None) return;
    marks_.reset(database_.map(), database_[clause]);
    const std::uint32_t signature = Database::signature(marks_.literals());
    // A clause of the input needs no forward test: it was present for the backward test of every older
    // clause.
    const bool is_original = index(clause) < database_.map().formula().matrix.size();
    if (is_original || survives_shorter(clause, signature)) apply_to_longer(clause, signature);
  }
}

}  // namespace qwitness
