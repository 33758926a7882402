#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "core/pair_index.hpp"

namespace qwitness {

template <class Value>
using NodeMap = KeyedVector<Node, Value>;

/// An and-inverter graph with structural hashing. The inputs are the nodes 1 to `input_count`. The two
/// operands of a gate are different nodes, neither constant, and precede it.
class Aig {
 public:
  struct Operands {
    Signal left;
    Signal right;
  };

  explicit Aig(std::size_t input_count) : input_count_(input_count), operands_(input_count + 1) {}

  static Signal input(std::size_t position) { return Signal(static_cast<Node>(position + 1)); }
  std::size_t input_count() const { return input_count_; }
  std::size_t node_count() const { return operands_.size(); }
  bool is_gate(Node node) const { return index(node) > input_count_; }
  KeyRange<Node> gates() const {
    return {static_cast<Node>(input_count_ + 1), static_cast<Node>(node_count())};
  }
  const Operands& operands(Node node) const { return operands_[node]; }

  Signal create_and(Signal a, Signal b);
  Signal create_or(Signal a, Signal b) { return ~create_and(~a, ~b); }
  /// At most three gates, no deeper than two, and one gate if a branch is constant.
  Signal create_ite(Signal condition, Signal if_true, Signal if_false);

  /// Frees the hash table, which is larger than the graph. Gates that are added later share no earlier ones.
  void forget_hashes() { gates_ = PairIndex(); }

  /// Sweeps: marks the nodes that the roots read.
  NodeMap<std::uint8_t> cone(std::span<const Signal> roots) const;

 private:
  std::size_t input_count_;
  NodeMap<Operands> operands_;
  PairIndex gates_;
};

}  // namespace qwitness
