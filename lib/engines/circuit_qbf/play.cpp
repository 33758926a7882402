#include "engines/circuit_qbf/play.hpp"

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"

namespace qwitness {

void Play::set(Level level, std::vector<bool> move) {
  values_.resize(board_.graph().node_count());
  set_at_[level] = ++time_;
  for (std::size_t i = 0; i < move.size(); ++i) note(board_.variables(level)[i], move[i]);
  moves_[level] = std::move(move);
}

bool Play::is_true(Signal signal, std::uint64_t& ticks) {
  const WideAig& graph = board_.graph();
  if (values_.size() < graph.node_count()) values_.resize(graph.node_count());
  if (!is_known(signal)) path_.emplace_back(signal, 0);
  while (!path_.empty()) {
    auto& [gate, next] = path_.back();
    assert(graph.is_gate(gate));
    const Signals operands = graph.operands(gate);
    const std::size_t first = next;
    while (next < operands.size() && is_known(operands[next]) && value(operands[next])) ++next;
    ticks += 3 + next - first;
    if (next < operands.size() && !is_known(operands[next])) {
      path_.emplace_back(operands[next], 0);
      continue;
    }
    note(gate, next == operands.size());
    path_.pop_back();
  }
  return value(signal);
}

}  // namespace qwitness
