#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/optimise/network/journal.hpp"
#include "witness/optimise/network/node_set.hpp"

namespace qwitness {

/// A structurally hashed AIG that is changed in place. Its one change is to replace a gate by a signal with
/// the same function, and its `Journal` records why that is right.
///
/// Nodes keep the numbers of the journal, so the numbers are no topological order. A gate is *live* until it
/// is replaced, or nothing reads it any more.
///
/// Invariant: the two fanins of a live gate are different live nodes, neither is constant, and no other live
/// gate has the same two.
class Network {
 public:
  explicit Network(std::size_t input_count) : journal_(input_count), nodes_(input_count + 1) {}

  const Journal& journal() const { return journal_; }
  std::size_t input_count() const { return journal_.gates().input_count(); }
  /// Counts the gates that are no longer live too.
  std::size_t node_count() const { return nodes_.size(); }
  std::size_t live_gate_count() const { return by_fanins_.size(); }
  bool is_gate(Node node) const { return journal_.gates().is_gate(node); }
  bool is_live_gate(Node node) const { return !nodes_[node].fanins[0].is_constant(); }
  const std::array<Signal, 2>& fanins(Node gate) const { return nodes_[gate].fanins; }
  /// The number of gates and outputs that read the node.
  std::uint32_t reference_count(Node node) const { return nodes_[node].references; }
  /// Calls `visit` with each gate that reads the node, for as long as it returns true.
  template <class Visit>
  void for_each_fanout(Node node, Visit visit) const {
    for (Edge edge = nodes_[node].first_fanout; edge != no_edge && visit(Node{edge / 2});)
      edge = link(edge).next;
  }

  /// The logic depth of a node, as of its creation or the last `update_depth`.
  std::uint32_t depth(Node node) const { return nodes_[node].depth; }
  void update_depth(Node gate);

  std::size_t output_count() const { return outputs_.size(); }
  Signal output(std::size_t position) const { return journal_.current(outputs_[position]); }
  /// The signal that the output had before any step.
  Signal first_output(std::size_t position) const { return outputs_[position]; }
  void add_output(Signal signal);
  /// Keeps the first outputs. `remove_unread_gates` should follow.
  void truncate_outputs(std::size_t count);

  /// The result of `create_and`, unless that would be a new gate.
  std::optional<Signal> find_and(Signal a, Signal b) const;
  Signal create_and(Signal a, Signal b);
  /// Adds a gate of the journal with just these operands, which need not be live. A step replaces it at once
  /// if it would break the invariant. This keeps the gates of the first circuit, of which its proof speaks.
  Signal copy_gate(Signal a, Signal b);
  /// Removes each gate from this node on that nothing reads.
  void remove_unread_gates(Node first);

  /// The replacement must not read the gate. The definitions of the gates of `window`, which is in
  /// topological order, must show the two equal. Gates that thereby become constant or equal to others are
  /// replaced in turn, and those that lose their last reader are removed.
  void replace(Node gate, Signal replacement, std::span<const Node> window);
  /// The same for an equivalence that a SAT solver has found. `add_sat_proof` must follow some time.
  void replace_by_sat(Node gate, Signal replacement);
  void add_sat_proof(Derivation proof) { journal_.add_sat_proof(std::move(proof)); }

  /// The gates that the outputs read, each after its fanins. Brings their depths up to date.
  std::vector<Node> sort_gates();
  /// Adds the cone of the root to `cone`, each gate after its fanins. It ends at inputs, at the leaves, and
  /// at what `cone` has already.
  void collect_cone(Node root, const NodeSet& leaves, NodeSet& cone) const;

 private:
  /// Twice the number of a gate, plus the position of one of its fanins.
  using Edge = std::uint32_t;
  static constexpr Edge no_edge = 0;

  /// The edges into a node form a doubly linked list, its fanouts.
  struct Link {
    Edge previous = no_edge;
    Edge next = no_edge;
  };
  struct Entry {
    /// Both are false unless the node is a live gate.
    std::array<Signal, 2> fanins{};
    std::uint32_t references = 0;
    std::uint32_t depth = 0;
    Edge first_fanout = no_edge;
    std::array<Link, 2> links{};
  };

  Link& link(Edge edge) { return nodes_[Node{edge / 2}].links[edge % 2]; }
  const Link& link(Edge edge) const { return nodes_[Node{edge / 2}].links[edge % 2]; }

  void attach(Node gate, Signal a, Signal b);
  std::array<Signal, 2> detach(Node gate);
  void retire(const Journal::Step& step, std::span<const Node> window, std::array<Signal, 2> fanins);
  void update_fanouts();
  void remove_if_unread(Node node);

  Journal journal_;
  NodeMap<Entry> nodes_;
  HashIndex by_fanins_;
  std::vector<Signal> outputs_;
  /// Replaced gates whose fanouts still read them.
  std::vector<Node> retired_;
  /// Scratch space for searches, which must not recurse.
  mutable std::vector<Node> stack_;
};

}  // namespace qwitness
