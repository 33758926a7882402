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

/// The number of a quantifier block, counted from 1 at the outermost. A gate has the quantifier level of the
/// innermost input that it reads, and the constant has 0.
using QuantifierLevel = std::uint32_t;

/// An and-inverter graph whose AND gates have any number of operands, with structural hashing. The QBF
/// solvers use it, since a clause is then one gate, as it is one clause to a SAT solver. Node 0 is the
/// constant false, and the inputs are the nodes from 1 on, as in the binary `Aig`.
///
/// Invariant: a gate has two operands or more, sorted, of different nodes, and none is constant.
class WideAig {
 public:
  explicit WideAig(std::span<const QuantifierLevel> input_levels);

  std::size_t node_count() const { return levels_.size(); }
  bool is_gate(Signal signal) const { return index(signal.node()) > input_count_; }
  /// The operands of the signal's node, whatever its sign. They are valid until a gate is added.
  Signals operands(Signal signal) const { return operands_[index(signal.node())]; }
  QuantifierLevel level(Signal signal) const { return levels_[signal.node()]; }

  /// An *edge* leads from a gate to one of its operands. The edges of a gate have successive numbers.
  std::size_t edge_count() const { return operands_.total(); }
  std::size_t first_edge(Signal gate) const { return operands_.start(index(gate.node())); }
  Signal gate_of_edge(std::size_t edge) const { return Signal(static_cast<Node>(operands_.list_of(edge))); }

  std::size_t bytes() const {
    return gates_.bytes() + (sizeof(QuantifierLevel) + sizeof(std::size_t)) * node_count() +
           sizeof(Signal) * edge_count();
  }

  /// Sorts the caller's operands, and drops those that are true or repeated.
  Signal create_and(std::vector<Signal>& operands);
  Signal create_and(std::initializer_list<Signal> operands);
  /// The conjunction as a chain of *layers*: the operands of each quantifier level get one gate, which also
  /// reads the layer of the levels before. For a clause, each layer is the variable of clausal abstraction
  /// that says: the blocks up to this one have left the clause unsatisfied.
  Signal create_layered_and(std::vector<Signal> operands);
  /// The layer that this one reads, or the constant true.
  Signal layer_before(Signal layer) const;

 private:
  std::size_t input_count_;
  NodeMap<QuantifierLevel> levels_;
  FlatLists<Signal> operands_;
  /// By a hash of the operands. Where two gates collide, the later one takes the next free key.
  HashIndex gates_;
};

}  // namespace qwitness
