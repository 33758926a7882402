#include "preprocess/elimination.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/definitions.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

bool VariableElimination::has_only_outer_literals(ClauseRefs clauses, Lit pivot) {
  if (database_.is_innermost(pivot)) return true;
  return std::ranges::all_of(clauses, [&](ClauseRef clause) {
    database_.spend(2 + database_[clause].size() / 4);
    return std::ranges::all_of(
        database_[clause], [&](Lit literal) { return database_.depth(literal) <= database_.depth(pivot); });
  });
}

bool VariableElimination::find_resolvents(Lit pivot, const std::optional<Definition>& definition,
                                          Growth growth) {
  const std::size_t most_clauses = with_pivot_.size() + partners_.size() + growth.more_clauses;
  std::size_t literals_before = 0;
  for (const ClauseRefs clauses : {ClauseRefs(with_pivot_), ClauseRefs(partners_)}) {
    for (const ClauseRef clause : clauses) {
      if (database_.is_long(clause) && !(growth.takes_long_clauses && database_.can_afford_copy(clause)))
        return false;
      literals_before += database_[clause].size();
    }
  }
  // The length that is allowed for each added clause.
  constexpr std::size_t literals_per_clause = 8;
  const std::size_t most_literals =
      growth.literal_factor * literals_before + literals_per_clause * growth.more_clauses;
  resolvents_.clear();
  pairs_.clear();
  for (const ClauseRef clause : with_pivot_) {
    marks_.reset(database_.map(), database_[clause]);
    const bool is_defining = definition && definition->has(clause);
    for (const ClauseRef partner : partners_) {
      if (definition && definition->has(partner) == is_defining) continue;
      const Literals literals = database_[partner];
      database_.spend(2 + (literals.size() + marks_.literals().size()) / 4);
      if (std::ranges::any_of(literals, [&](Lit literal) { return marks_[~literal] && literal != ~pivot; }))
        continue;
      for (const Lit literal : marks_.literals()) {
        if (literal != pivot) resolvents_.push(literal);
      }
      for (const Lit literal : literals) {
        if (literal != ~pivot && !marks_[literal]) resolvents_.push(literal);
      }
      resolvents_.close();
      pairs_.push_back({clause, partner});
      if (pairs_.size() > most_clauses || resolvents_.total() > most_literals) return false;
    }
  }
  return true;
}

/// Removes the variable's clauses once all resolvents are present. Each clause with the pivot is a blocked
/// step: its resolvent with each partner is a tautology, or is present. In the second case the step lists the
/// partner, the resolvent as its hint, and `ClauseRef::None` (a *case* of `MapRule`). Then the negated pivot
/// is pure, and the partners go too.
void VariableElimination::drop_by_resolvents(Lit pivot, ClauseRefs resolvents) {
  std::size_t next = 0;
  for (const ClauseRef clause : with_pivot_) {
    hints_.clear();
    for (; next < pairs_.size() && pairs_[next].with_pivot == clause; ++next)
      hints_.insert(hints_.end(), {pairs_[next].partner, resolvents[next], ClauseRef::None});
    database_.drop_blocked(clause, pivot, hints_);
  }
  for (const ClauseRef partner : partners_) database_.drop_blocked(partner, ~pivot);
}

/// Removes a clause that is RUP by these hints once `split`, if there is one, has a value. If the clause
/// lacks that variable, the proof is a case split, through the helper clause (clause, split).
void VariableElimination::drop_defined(ClauseRef clause, Lit split, std::vector<ClauseRef>& hints) {
  const Literals literals = database_[clause];
  if (!split.exists() || std::ranges::count(literals, split.var(), &Lit::var) > 0)
    return database_.drop_implied(clause, hints);
  std::vector<Lit> wider(literals.begin(), literals.end());
  wider.push_back(split);
  const ClauseRef helper = database_.map().add({MapRule::AddImplied}, wider, std::array{clause});
  // With the clause false, the helper makes `split` true. With the helper false, `split` is false.
  hints.insert(hints.begin(), helper);
  database_.drop_implied(clause, hints);
  database_.map().drop({MapRule::DropImplied, helper}, ClauseRefs(hints).subspan(1));
}

/// Removes the variable's clauses once the resolvents with its definition are present. A clause (C, l)
/// outside the definition is RUP. With it assumed false, each defining clause (G, l) acts as G, and so does
/// the resolvent (C, G) of each defining clause (G, -l); and those G together are unsatisfiable. Then only
/// the definition is left, and its clauses are blocked.
void VariableElimination::drop_by_definition(Lit pivot, const Definition& definition, ClauseRefs resolvents) {
  for (const Lit literal : {pivot, ~pivot}) {
    const std::vector<ClauseRef>& own_side = literal == pivot ? with_pivot_ : partners_;
    for (const ClauseRef clause : own_side) {
      if (definition.has(clause)) continue;
      hints_.clear();
      database_.spend(pairs_.size() * definition.clauses.size() / 8);
      for (const ClauseRef defining : definition.clauses) {
        const Pair wanted = literal == pivot ? Pair{clause, defining} : Pair{defining, clause};
        const auto pair = std::ranges::find_if(pairs_, [&](Pair at) {
          return at.with_pivot == wanted.with_pivot && at.partner == wanted.partner;
        });
        hints_.push_back(pair == pairs_.end() ? defining
                                              : resolvents[static_cast<std::size_t>(pair - pairs_.begin())]);
      }
      drop_defined(clause, definition.split, hints_);
    }
  }
  for (const Lit literal : {pivot, ~pivot}) {
    for (const ClauseRef clause : literal == pivot ? with_pivot_ : partners_) {
      if (database_.is_live(clause)) database_.drop_blocked(clause, literal);
    }
  }
}

bool VariableElimination::try_variable(Var var, Growth growth) {
  // The pairs to resolve are the product of the two counts of occurrences. A more frequent variable would
  // take long to try, and would seldom meet the bound.
  constexpr std::uint32_t most_of_rarer = 32;
  constexpr std::uint32_t most_of_either = 500;
  Lit pivot(var, database_.count(~Lit(var)) < database_.count(Lit(var)));
  if (database_.count(~pivot) == 0 || database_.count(pivot) > most_of_rarer ||
      database_.count(~pivot) > most_of_either)
    return false;
  database_.copy_clauses_with(pivot, with_pivot_);
  database_.copy_clauses_with(~pivot, partners_);
  const std::optional<Definition> definition = database_.may_use(Technique::Substitution)
                                                   ? definitions_.find(var, database_.depth(pivot))
                                                   : std::nullopt;
  if (!definition && !database_.may_use(Technique::Elimination)) return false;
  if (!definition && !has_only_outer_literals(with_pivot_, pivot)) {
    pivot = ~pivot;
    std::swap(with_pivot_, partners_);
    if (!has_only_outer_literals(with_pivot_, pivot)) return false;
  }
  if (!find_resolvents(pivot, definition, growth)) return false;

  for (const ClauseRefs clauses : {ClauseRefs(with_pivot_), ClauseRefs(partners_)}) {
    for (const ClauseRef clause : clauses) database_.pay_for_copy(clause);
  }
  database_.note(definition ? Technique::Substitution : Technique::Elimination);
  learned_.clear();
  for (std::size_t i = 0; i < pairs_.size(); ++i)
    learned_.push_back(database_.learn(resolvents_[i], std::array{pairs_[i].with_pivot, pairs_[i].partner}));
  if (definition) {
    drop_by_definition(pivot, *definition, learned_);
  } else {
    drop_by_resolvents(pivot, learned_);
  }
  return true;
}

void VariableElimination::run(Growth growth) {
  std::vector<std::pair<std::uint64_t, Var>> candidates;
  for (const Lit literal : database_.touched_since(touched_place_)) {
    const std::uint64_t pairs = std::uint64_t{database_.count(literal)} * database_.count(~literal);
    if (database_.count(literal.var()) > 0 && !database_.is_universal(literal))
      candidates.emplace_back(pairs + database_.count(literal.var()), literal.var());
  }
  std::ranges::sort(candidates);
  candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
  for (const auto& [cost, var] : candidates) {
    if (database_.is_out_of_budget()) return;
    if (try_variable(var, growth)) tidy_();
  }
}

}  // namespace qwitness
