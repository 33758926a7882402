#include "definitions/local_refutation.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

std::optional<Derivation> LocalRefuter::refute(Clauses clauses) {
  // The budget of one call: enough for a gate of a few inputs in any encoding, and for twenty scans of a
  // large one.
  constexpr std::uint64_t least_ticks = 20'000;
  constexpr std::uint64_t ticks_per_literal = 20;
  const std::uint64_t tick_limit = ticks_ + least_ticks + ticks_per_literal * clauses.total();
  const std::size_t given = clauses.size();
  Derivation proof;
  std::vector<Lit> lemma;
  std::vector<std::uint32_t> reasons;
  std::vector<Signal> signals;
  Hints hints;
  do {
    assignment_.backtrack();
    const std::optional<std::uint32_t> conflict = find_conflict(clauses, tick_limit);
    if (!conflict) return std::nullopt;
    assignment_.analyze(*conflict, clauses, lemma, reasons);
    clauses.add(lemma);
    signals.clear();
    hints.clear();
    for (const Lit literal : lemma) signals.push_back(input_of(literal));
    for (const std::uint32_t k : reasons)
      hints.push_back(k < given ? Hint::given(k) : Hint::lemma(k - given));
    proof.conclusions = {proof.add(signals, hints)};
  } while (!lemma.empty());
  return proof;
}

std::optional<std::uint32_t> LocalRefuter::find_conflict(const Clauses& clauses, std::uint64_t tick_limit) {
  while (ticks_ < tick_limit) {
    ticks_ += clauses.total() + 1;
    const std::size_t assigned = assignment_.trail().size();
    Lit decision;
    for (std::uint32_t k = 0; k < clauses.size(); ++k) {
      const Literals clause = clauses[k];
      if (std::ranges::any_of(clause, [&](Lit literal) { return assignment_.is_true(literal); })) continue;
      const auto is_open = [&](Lit literal) { return !assignment_.is_false(literal); };
      const auto open = std::ranges::find_if(clause, is_open);
      if (open == clause.end()) return k;
      if (std::none_of(open + 1, clause.end(), is_open)) assignment_.assign(*open, k);
      if (!decision.exists()) decision = *open;
    }
    if (!decision.exists()) break;
    if (assignment_.trail().size() == assigned) assignment_.assign(decision);
  }
  return std::nullopt;
}

}  // namespace qwitness
