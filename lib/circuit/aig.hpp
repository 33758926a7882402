#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "circuit/signal.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/pair_index.hpp"

namespace qwitness {

template <class Value>
using NodeMap = KeyedVector<Node, Value>;

/// An and-inverter graph with structural hashing and constant folding. The inputs are the nodes 1 to
/// `input_count`. The two operands of a gate are different nodes, neither constant, and precede it. Only
/// placeholders are exempt from that.
class Aig {
 public:
  struct Operands {
    Signal left;
    Signal right;

    bool operator==(const Operands&) const = default;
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
  /// If-then-else. It takes at most three gates, of logic depth two, and one gate if a branch is constant.
  Signal create_ite(Signal condition, Signal if_true, Signal if_false);
  /// The function of an XOR or ITE gate of a formula. `signal_of` gives the signal for each of its inputs.
  template <class SignalOf>
  Signal create_xor_or_ite(const Gate& gate, SignalOf signal_of) {
    const Lit if_true = gate.inputs[1] ^ (gate.kind == Gate::Kind::Xor);
    return create_ite(signal_of(gate.inputs[0]), signal_of(if_true), signal_of(gate.inputs.back()));
  }

  /// A gate that other gates can read before its own operands are known. It is never hashed or folded. A
  /// graph with placeholders is not in topological order, so it is only good for being copied into another.
  Signal create_placeholder() { return append({}); }
  void fill_placeholder(Node placeholder, Operands operands) { operands_[placeholder] = operands; }

  /// Frees the hash table, which is larger than the graph. Gates that are added later share no earlier ones.
  void forget_hashes() { gates_ = PairIndex(); }

  /// Marks the cone of influence of the roots: the nodes that they read, directly or not.
  NodeMap<std::uint8_t> cone(std::span<const Signal> roots) const;
  /// The logic depth of each node: the most gates on a path from an input to it.
  NodeMap<std::uint32_t> depths() const;

 private:
  Signal append(Operands operands);

  std::size_t input_count_;
  NodeMap<Operands> operands_;
  PairIndex gates_;
};

/// Where clauses meet an AIG, variable v is node v + 1, since node 0 is the constant. So the variables of a
/// formula are the inputs. These two convert.
inline Signal input_of(Lit literal) {
  return Signal::from_code(index(literal) + 2);
}
inline Lit literal_of_input(Signal input) {
  return Lit::from_code(index(input) - 2);
}

}  // namespace qwitness
