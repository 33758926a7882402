#include "engines/circuit_qbf/argument.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <span>

#include "circuit/signal.hpp"
#include "core/limits.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"

namespace qwitness {

Hint Argument::prove(Signals clause, std::span<const Hint> hints) {
  limits::require(size() + 1, limits::count, "lemmas");
  clauses_.add(clause);
  for (const Hint hint : hints) {
    if (hint.kind != Hint::Kind::None) hints_.push(hint);
  }
  hints_.close();
  return {Hint::Kind::Lemma, static_cast<std::uint32_t>(size() - 1)};
}

Hint Argument::operand(Signal gate, Signal operand) const {
  const Signals operands = graph_.operands(gate);
  const auto found = std::lower_bound(operands.begin(), operands.end(), operand);
  if (found == operands.end() || *found != operand) return {};
  return {Hint::Kind::Operand, index(gate.node()), static_cast<std::uint32_t>(found - operands.begin())};
}

void Argument::open_entry(Level level, Signal condition) {
  assert(!has_open_entry_ && graph_.level(condition) < level);
  has_open_entry_ = true;
  entries_.push_back({level, condition});
}

Hint Argument::move(Signal variable, Signal value) {
  assert(has_open_entry_ && graph_.level(variable) == entries_.back().level &&
         graph_.level(value) < entries_.back().level);
  limits::require(moves_.size() + 1, limits::core_steps, "moves");
  moves_.push_back({static_cast<std::uint32_t>(entries_.size() - 1), Signal(variable.node()),
                    value ^ variable.negative()});
  return {Hint::Kind::Move, static_cast<std::uint32_t>(moves_.size() - 1)};
}

Hint Argument::close_entry(std::span<const Hint> hints) {
  assert(has_open_entry_);
  has_open_entry_ = false;
  const Hint lemma = prove({~entries_.back().condition}, hints);
  entries_.back().lemma = lemma.position;
  return lemma;
}

}  // namespace qwitness
