#include "definitions/local_refutation.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "sat/hinted_proof.hpp"

namespace qwitness {

std::optional<HintedProof> LocalRefuter::refute(Clauses clauses) {
  constexpr std::uint64_t least_ticks = 20'000;
  constexpr std::uint64_t ticks_per_literal = 20;
  const std::uint64_t tick_limit = ticks_ + least_ticks + ticks_per_literal * clauses.total();
  HintedProof proof;
  proof.clauses = std::move(clauses);
  for (std::uint32_t step = 0; step < proof.size(); ++step) {
    proof.origins.push_back(step);
    proof.hints.close();
  }
  for (;;) {
    const std::optional<std::uint32_t> conflict = find_conflict(proof.clauses, tick_limit);
    if (conflict) learn(*conflict, proof);
    for (; !trail_.empty(); trail_.pop_back()) is_true_[trail_.back()] = 0;
    if (!conflict) return std::nullopt;
    if (proof.clauses[proof.size() - 1].empty()) return proof;
  }
}

void LocalRefuter::assign(Lit literal, std::uint32_t reason) {
  is_true_[literal] = 1;
  reasons_[literal.var()] = reason;
  trail_.push_back(literal);
}

std::optional<std::uint32_t> LocalRefuter::find_conflict(const Clauses& clauses, std::uint64_t tick_limit) {
  while (ticks_ < tick_limit) {
    ticks_ += clauses.total() + 1;
    const std::size_t assigned = trail_.size();
    Lit decision;
    for (std::uint32_t k = 0; k < clauses.size(); ++k) {
      const Literals clause = clauses[k];
      if (std::ranges::any_of(clause, [&](Lit literal) { return is_true_[literal] != 0; })) continue;
      const auto is_open = [&](Lit literal) { return is_true_[~literal] == 0; };
      const auto open = std::ranges::find_if(clause, is_open);
      if (open == clause.end()) return k;
      if (std::none_of(open + 1, clause.end(), is_open)) assign(*open, k);
      if (!decision.exists()) decision = *open;
    }
    if (!decision.exists()) break;
    if (trail_.size() == assigned) assign(decision, decided);
  }
  return std::nullopt;
}

void LocalRefuter::learn(std::uint32_t conflict, HintedProof& proof) {
  std::vector<std::uint32_t> hints;
  std::vector<Lit> lemma;
  const auto involve = [&](std::uint32_t clause) {
    hints.push_back(clause);
    for (const Lit literal : proof.clauses[clause]) is_involved_[literal.var()] = 1;
  };
  involve(conflict);
  for (std::size_t position = trail_.size(); position-- > 0;) {
    const Var var = trail_[position].var();
    if (is_involved_[var] == 0) continue;
    if (reasons_[var] == decided) {
      lemma.push_back(~trail_[position]);
    } else {
      involve(reasons_[var]);
    }
    is_involved_[var] = 0;
  }
  std::ranges::reverse(hints);
  proof.clauses.add(lemma);
  proof.hints.add(hints);
  proof.origins.push_back(HintedProof::derived);
}

}  // namespace qwitness
