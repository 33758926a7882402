#include "sat/hint_finder.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "core/cnf.hpp"
#include "core/hash_index.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {
namespace {

std::uint64_t fingerprint(Literals clause) {
  std::uint64_t sum = 0;
  for (const Lit literal : clause) sum += mix(index(literal));
  return sum;
}

}  // namespace

HintFinder::HintFinder(const Cnf& cnf, LemmaSink& sink)
    : sink_(sink),
      watches_(2 * cnf.variables),
      is_true_(2 * cnf.variables),
      reasons_(cnf.variables),
      seen_(cnf.variables) {
  Cnf::Scratch scratch;
  for (std::size_t i = 0; i < cnf.size(); ++i) {
    const Literals input = cnf.clause(i, scratch);
    clauses_.push_back({{input.begin(), input.end()}});
  }
  for (std::size_t i = 0; i < cnf.size() && !refuted_; ++i) attach(ClauseId{i + 1});
}

void HintFinder::add(Literals lemma) {
  if (refuted_ || std::ranges::any_of(lemma, [&](Lit literal) { return is_true_[literal] != 0; })) return;
  assert(trail_.size() == settled_);
  std::vector<Lit> distinct;
  for (const Lit literal : lemma) {
    if (seen_[literal.var()] != 0) continue;
    seen_[literal.var()] = 1;
    distinct.push_back(literal);
    if (!is_false(literal)) assign(~literal, ClauseId::None);
  }
  const ClauseId conflict = propagate();
  if (conflict == ClauseId::None) throw std::logic_error("a lemma of CaDiCaL's proof is not RUP");
  collect_hints(conflict);
  for (const Lit literal : distinct) seen_[literal.var()] = 0;
  for (; trail_.size() > settled_; trail_.pop_back()) is_true_[trail_.back()] = 0;
  propagated_ = settled_;
  attach(write(distinct));
}

void HintFinder::remove(Literals literals) {
  if (refuted_) return;
  const auto [first, last] = by_fingerprint_.equal_range(fingerprint(literals));
  const auto found = std::find_if(first, last, [&](const auto& entry) {
    return std::ranges::is_permutation(clause(entry.second).literals, literals);
  });
  if (found == last) return;
  clause(found->second) = {.literals = {}, .removed = true};
  sink_.remove(std::array{found->second});
  by_fingerprint_.erase(found);
}

ClauseId HintFinder::write(Literals lemma) {
  clauses_.push_back({{lemma.begin(), lemma.end()}});
  sink_.add(ClauseId{clauses_.size()}, lemma, hints_);
  refuted_ = lemma.empty();
  return ClauseId{clauses_.size()};
}

void HintFinder::attach(ClauseId id) {
  std::vector<Lit>& literals = clause(id).literals;
  const auto open = std::partition(literals.begin(), literals.end(), [&](Lit l) { return !is_false(l); });
  if (refuted_) return;
  if (open == literals.begin()) {
    collect_hints(id);
    write({});
  } else if (open != literals.begin() + 1) {
    watches_[literals[0]].push_back({id, literals[1]});
    watches_[literals[1]].push_back({id, literals[0]});
    by_fingerprint_.emplace(fingerprint(literals), id);
  } else if (is_true_[literals[0]] == 0) {
    assign(literals[0], id);
    settle();
  }
}

void HintFinder::assign(Lit literal, ClauseId reason) {
  is_true_[literal] = 1;
  reasons_[literal.var()] = reason;
  trail_.push_back(literal);
}

void HintFinder::settle() {
  const ClauseId conflict = propagate();
  for (; settled_ < trail_.size(); ++settled_) {
    const Lit unit = trail_[settled_];
    ClauseId& reason = reasons_[unit.var()];
    if (clause(reason).literals.size() == 1) continue;
    seen_[unit.var()] = 1;
    collect_hints(reason);
    seen_[unit.var()] = 0;
    reason = write(std::array{unit});
  }
  if (conflict == ClauseId::None) return;
  collect_hints(conflict);
  write({});
}

ClauseId HintFinder::propagate() {
  ClauseId conflict = ClauseId::None;
  while (conflict == ClauseId::None && propagated_ < trail_.size()) {
    const Lit falsified = ~trail_[propagated_++];
    std::erase_if(watches_[falsified], [&](const Watch& watch) {
      if (conflict != ClauseId::None || is_true_[watch.shortcut] != 0) return false;
      if (clause(watch.clause).removed) return true;
      std::vector<Lit>& literals = clause(watch.clause).literals;
      if (literals[0] == falsified) std::swap(literals[0], literals[1]);
      if (is_true_[literals[0]] != 0) return false;
      const auto open =
          std::find_if(literals.begin() + 2, literals.end(), [&](Lit l) { return !is_false(l); });
      if (open != literals.end()) {
        std::swap(literals[1], *open);
        watches_[literals[1]].push_back({watch.clause, literals[0]});
        return true;
      }
      if (is_false(literals[0])) {
        conflict = watch.clause;
      } else {
        assign(literals[0], watch.clause);
      }
      return false;
    });
  }
  return conflict;
}

void HintFinder::collect_hints(ClauseId conflict) {
  // A depth-first walk that lists each reason after those of its literals. Assumed variables are seen
  // already.
  hints_.clear();
  std::vector<Var> visited;
  std::vector<std::pair<ClauseId, std::size_t>> path{{conflict, 0}};
  while (!path.empty()) {
    const auto [id, next] = path.back();
    if (next == clause(id).literals.size()) {
      hints_.push_back(id);
      path.pop_back();
      continue;
    }
    ++path.back().second;
    const Var var = clause(id).literals[next].var();
    if (seen_[var] != 0) continue;
    seen_[var] = 1;
    visited.push_back(var);
    path.emplace_back(reasons_[var], 0);
  }
  for (const Var var : visited) seen_[var] = 0;
}

}  // namespace qwitness
