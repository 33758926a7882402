#include "circuit/wide_aig.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "core/limits.hpp"
#include "core/stopping.hpp"

namespace qwitness {

WideAig::WideAig(std::span<const QuantifierLevel> input_levels)
    : input_count_(input_levels.size()), levels_(1) {
  levels_.insert(levels_.end(), input_levels.begin(), input_levels.end());
  while (operands_.size() < levels_.size()) operands_.close();
}

Signal WideAig::create_and(std::vector<Signal>& operands) {
  stopping_point();
  std::erase(operands, always_true);
  std::ranges::sort(operands);
  operands.erase(std::unique(operands.begin(), operands.end()), operands.end());
  if (operands.empty()) return always_true;
  if (operands.front() == always_false ||
      std::ranges::adjacent_find(operands, {}, &Signal::node) != operands.end())
    return always_false;
  if (operands.size() == 1) return operands.front();

  std::uint64_t key = 0;
  QuantifierLevel latest = 0;
  for (const Signal operand : operands) {
    key += mix(index(operand));
    latest = std::max(latest, level(operand));
  }
  const auto fresh = static_cast<std::uint32_t>(node_count());
  for (std::uint32_t node = gates_.insert(key, fresh); node != fresh; node = gates_.insert(++key, fresh)) {
    if (std::ranges::equal(operands_[node], operands)) return Signal(Node{node});
  }
  limits::require(fresh, limits::count - 1, "gates");
  levels_.push_back(latest);
  operands_.add(operands);
  return Signal(Node{fresh});
}

Signal WideAig::create_and(std::initializer_list<Signal> operands) {
  std::vector<Signal> list(operands);
  return create_and(list);
}

Signal WideAig::create_layered_and(std::vector<Signal> operands) {
  std::ranges::sort(operands, {}, [&](Signal operand) { return level(operand); });
  std::vector<Signal> layer;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (i > 0 && level(operands[i]) != level(operands[i - 1])) layer = {create_and(layer)};
    layer.push_back(operands[i]);
  }
  return create_and(layer);
}

Signal WideAig::layer_before(Signal layer) const {
  for (const Signal operand : operands(layer)) {
    if (level(operand) < level(layer) && is_gate(operand) && !operand.negative()) return operand;
  }
  return always_true;
}

}  // namespace qwitness
