#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/hash_index.hpp"

namespace qwitness {

/// The turn in a game at which a value is known. The first is 1, and constants have 0.
using Level = std::uint32_t;

/// An and-inverter graph whose gates have any number of operands, with structural hashing. A clause is one
/// gate here, as it is one clause to a SAT solver. The inputs are numbered as in an `Aig`.
///
/// Invariant: a gate has two operands or more, in order, of different nodes, and none is constant.
class WideAig {
 public:
  explicit WideAig(std::span<const Level> input_levels);

  std::size_t node_count() const { return levels_.size(); }
  bool is_gate(Signal signal) const { return index(signal.node()) > input_count_; }
  /// Those of the signal's node. Valid until a gate is added.
  Signals operands(Signal signal) const { return operands_[index(signal.node())]; }
  /// That of its latest input.
  Level level(Signal signal) const { return levels_[signal.node()]; }

  /// The conjunction. It sorts the operands, and drops those that say nothing.
  Signal all(std::vector<Signal>& operands);
  Signal all(std::initializer_list<Signal> operands);
  /// The same as a chain of *layers*: the operands of each level get a gate, which also reads that of the
  /// levels before. So there is a signal for what the play up to any level has left of the conjunction.
  Signal all_by_level(std::vector<Signal> operands);
  /// The layer that this one reads, or the constant true.
  Signal layer_before(Signal layer) const;

 private:
  std::size_t input_count_;
  NodeMap<Level> levels_;
  FlatLists<Signal> operands_;
  HashIndex gates_;
};

}  // namespace qwitness
