#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/lemma_sink.hpp"
#include "core/limits.hpp"
#include "core/pair_index.hpp"
#include "preprocess/map/map.hpp"
#include "witness/lemma_writer.hpp"

namespace qwitness {

/// What a lemma of a sketch may cite. The default one cites nothing.
class Premise {
 public:
  enum class Kind : std::uint8_t {
    None,
    Lemma,
    /// The three clauses of a node.
    Gate,
    Goal,
    /// The links of a variable.
    Link,
    /// A clause of an `Unfolding`, which only that can cite.
    Copied,
  };

  Premise() = default;
  Premise(Kind kind, std::size_t position)
      : code_(static_cast<std::uint32_t>(position << kind_bits) | static_cast<std::uint32_t>(kind)) {
    limits::require(position, limits::count - 1, "lemmas or goal clauses");
  }
  static Premise gate(Signal signal) { return {Kind::Gate, index(signal.node())}; }

  Kind kind() const { return static_cast<Kind>(code_ & ((1 << kind_bits) - 1)); }
  std::uint32_t position() const { return code_ >> kind_bits; }

 private:
  static constexpr unsigned kind_bits = 3;
  std::uint32_t code_ = 0;
};

using Premises = std::vector<Premise>;

/// A circuit and its lemmas in the making. Unlike in an `Aig`, a node may be used before it is defined. A
/// Herbrand function needs that: the first steps speak of it, but it is made of what the last ones leave.
///
/// Nodes are numbered as in the AIG of the strategy, up to its last input.
class Sketch {
 public:
  /// The node is the conjunction, or with `is_negated` its negation.
  struct Gate {
    Signal left;
    Signal right;
    bool is_negated = false;
  };

  /// The map, which names the steps that fail, must outlive the sketch.
  Sketch(const Map& map, std::size_t input_count)
      : map_(map), nodes_(input_count + 1), input_count_(input_count) {}

  std::size_t node_count() const { return nodes_.size(); }
  /// Nothing for the constant, inputs and nodes that are still open.
  std::optional<Gate> gate(Node node) const;

  Signal create_and(Signal a, Signal b);
  Signal create_or(Signal a, Signal b) { return ~create_and(~a, ~b); }
  Signal create_ite(Signal condition, Signal if_true, Signal if_false);
  /// Cites what carries a value between the result of `choose` and a branch, once the condition has a value.
  void cite_choice(Signal choice, Premises& hints) const;

  /// A node to be defined later. If it never is, it is false.
  Signal open();
  /// Makes an open signal the conjunction of two others.
  void define(Signal open, Signal a, Signal b = always_true);
  /// A node for a copy of a variable. It must not come into a lemma, or into a gate that one needs.
  Signal phantom();

  /// From now on, each lemma has this signal too.
  void add_to_lemmas(Signal signal) { addition_ = signal; }
  /// If a lemma from now on fails, the error names this step of the map.
  void blame(std::size_t step) { step_ = static_cast<std::uint32_t>(step); }
  /// The hints are offered in this order. One that is of no use is skipped.
  Premise prove(Signals clause, std::span<const Premise> hints);
  Premise prove(std::initializer_list<Signal> clause, std::span<const Premise> hints) {
    return prove(Signals(clause.begin(), clause.size()), hints);
  }
  Signals clause(Premise lemma) const { return lemmas_[lemma.position()]; }
  [[noreturn]] void reject() const { reject(step_); }

  /// Builds what the roots read, and what their lemmas need, in the AIG. A cycle is a Rejection.
  void realise(Aig& aig, Signals root_signals, std::span<const Premise> root_lemmas);
  /// Afterwards, the signal in that AIG.
  Signal real(Signal signal) const { return real_[signal.node()] ^ signal.negative(); }
  /// Afterwards, writes the lemmas that the roots need, and gives the handles of the roots. A lemma that does
  /// not follow from its hints is a Rejection.
  std::vector<ClauseId> write(LemmaWriter& writer, std::span<const Premise> root_lemmas) const;

 private:
  enum class NodeKind : std::uint8_t { Open, And, Nand, Phantom };
  struct NodeData {
    Signal left;
    Signal right;
    NodeKind kind = NodeKind::Open;
  };
  static constexpr std::uint32_t unused = 0;
  static constexpr std::uint32_t to_the_end = UINT32_MAX;

  Signal append(const NodeData& data);
  void find_last_uses(std::span<const Premise> root_lemmas);
  void build(Node root, Aig& aig);
  [[noreturn]] void reject(std::uint32_t step) const;

  const Map& map_;
  NodeMap<NodeData> nodes_;
  std::size_t input_count_;
  PairIndex hashes_;
  FlatLists<Signal> lemmas_;
  FlatLists<Premise> hints_;
  std::vector<std::uint32_t> steps_;
  std::uint32_t step_ = 0;
  Signal addition_ = always_false;

  /// For each lemma, the last one that cites it. The first lemma cites none, so 0 is free to mean unused.
  std::vector<std::uint32_t> last_use_;
  enum class Progress : std::uint8_t { Untouched, OnPath, Built };
  NodeMap<Progress> progress_;
  NodeMap<Signal> real_;
  std::vector<Node> path_;
};

}  // namespace qwitness
