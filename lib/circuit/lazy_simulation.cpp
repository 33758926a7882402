#include "circuit/lazy_simulation.hpp"

#include <cassert>
#include <cstddef>
#include <cstdint>

#include "circuit/signal.hpp"

namespace qwitness {

void LazySimulation::set(Signal input, Word values) {
  assert(!graph_.is_gate(input) && !input.negative());
  if (nodes_.size() < graph_.node_count()) nodes_.resize(graph_.node_count());
  nodes_[input.node()] = {time_, values};
}

LazySimulation::Word LazySimulation::values(Signal signal) {
  constexpr std::uint64_t ticks_per_visit = 3;
  if (nodes_.size() < graph_.node_count()) nodes_.resize(graph_.node_count());
  if (is_known(signal)) return known_values(signal);
  // The gate at hand is kept off the stack, since most are evaluated without waiting for an operand.
  for (Frame frame{signal};;) {
    auto& [gate, next, conjunction] = frame;
    const Signals operands = graph_.operands(gate);
    const std::size_t first = next;
    while (next < operands.size() && is_known(operands[next]) &&
           (conjunction &= known_values(operands[next])) != 0)
      ++next;
    *ticks_ += ticks_per_visit + next - first;
    if (next < operands.size() && conjunction != 0) {
      path_.push_back(frame);
      frame = {operands[next]};
      continue;
    }
    nodes_[gate.node()] = {time_, graph_.is_gate(gate) ? conjunction : 0};
    if (path_.empty()) return known_values(signal);
    frame = path_.back();
    path_.pop_back();
  }
}

bool LazySimulation::is_true_at_no_cost(Signal signal) const {
  std::uint64_t uncounted = 0;
  LazySimulation copy = *this;
  copy.ticks_ = &uncounted;
  return copy.is_true(signal);
}

}  // namespace qwitness
