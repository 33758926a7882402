#include "rup/chain_lemmas.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/literal.hpp"
#include "rup/circuit_clauses.hpp"
#include "rup/lemma_writer.hpp"
#include "strategy/decision_lists.hpp"

namespace qwitness {

ChainLemmas::ChainLemmas(CircuitClauses& circuit, const DecisionLists::List& list)
    : circuit_(circuit),
      writer_(circuit.writer()),
      list_(list),
      passed_(writer_.no_fact()),
      needed_at_(list.all_true.size()),
      jumps_(list.all_true.size()) {
  for (std::size_t size = list.all_true.size() >> bits_per_level; size > 0; size >>= bits_per_level) {
    skips_.emplace_back(size + 1);
  }
}

void ChainLemmas::collect_route(Lit condition, std::vector<Fact>& route) {
  if (needed_.empty()) return;
  std::ranges::sort(needed_);
  route.push_back(circuit_.operand_fact(all_true(position_), condition));
  walk(position_, needed_.front(), route);
  for (std::size_t i = 1; i < needed_.size(); ++i) route.push_back(jump(needed_[i - 1], needed_[i]));
  needed_.clear();
}

void ChainLemmas::walk(std::uint32_t from, std::uint32_t to, std::vector<Fact>& route) {
  while (from < to) {
    const unsigned aligned = static_cast<unsigned>(std::countr_zero(from | std::bit_floor(to - from)));
    const unsigned level = aligned / bits_per_level;
    route.push_back(skip(level, from));
    from += 1U << (level * bits_per_level);
  }
}

Fact ChainLemmas::skip(unsigned level, std::uint32_t from) {
  if (level == 0) return circuit_.operand_fact(all_true(from + 1), all_true(from));
  const unsigned bits = level * bits_per_level;
  const std::uint32_t to = from + (1U << bits);
  Jump& known = skips_[level - 1][from >> bits];
  if (known.target != to) {
    std::array<Fact, 1U << bits_per_level> parts{};
    for (std::uint32_t i = 0; i < parts.size(); ++i)
      parts[i] = skip(level - 1, from + (i << (bits - bits_per_level)));
    known = {to, prove_by(parts, from, to).id};
  }
  return writer_.fact(known.id, all_true(from), ~all_true(to));
}

Fact ChainLemmas::jump(std::uint32_t from, std::uint32_t to) {
  Jump& known = jumps_[from];
  if (known.target != to) {
    detour_.clear();
    walk(from, to, detour_);
    if (detour_.size() == 1) return detour_.front();
    writer_.forget(known.id);
    known = {to, prove_by(detour_, from, to).id};
  }
  return writer_.fact(known.id, all_true(from), ~all_true(to));
}

Fact ChainLemmas::prove_by(std::span<const Fact> route, std::uint32_t from, std::uint32_t to) {
  return writer_.prove({all_true(from), ~all_true(to)}, [&] {
    for (const Fact& fact : route) writer_.offer(fact);
  });
}

void ChainLemmas::pass(const Fact& condition) {
  const Fact before = passed_;
  passed_ = writer_.prove({all_true(position_)}, [&] {
    writer_.offer(condition);
    writer_.offer(before);
    circuit_.offer_gate(all_true(position_));
  });
  writer_.forget(before.id);
  writer_.forget(jumps_[position_].id);
  unsigned bits = bits_per_level;
  for (const std::vector<Jump>& skips : skips_) {
    if (position_ % (1U << bits) != 0) break;
    writer_.forget(skips[position_ >> bits].id);
    bits += bits_per_level;
  }
  ++position_;
}

}  // namespace qwitness
