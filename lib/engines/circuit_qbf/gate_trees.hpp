#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "engines/circuit_qbf/argument.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "witness/lemma_writer.hpp"

namespace qwitness {

/// The gates of a wide graph in an AIG. Each is a balanced tree, so that a value goes between the gate and
/// one operand by a few hints. Only what is asked for is built.
class GateTrees {
 public:
  /// Each input stands for itself at first. The graph must outlive this.
  GateTrees(const WideAig& graph, std::size_t input_count);

  /// No gate that reads the input may have been built.
  void replace_input(Signal input, Signal signal) { built_[input.node()].signal = signal; }
  Signal build(Signal signal, Aig& aig);
  Signal operator()(Signal built) const { return built_[built.node()].signal ^ built.negative(); }

  /// Gives the hints that speak of gates.
  class Prover {
   public:
    Prover(const GateTrees& trees, LemmaWriter& writer)
        : trees_(trees), writer_(writer), ids_(trees.nodes_.size()) {}

    /// Writes the lemma for the hint, if it needs one, so none may be under way.
    void prepare(const Hint& hint);
    void offer(const Hint& hint);

   private:
    const GateTrees& trees_;
    LemmaWriter& writer_;
    /// Beside the nodes of each tree: its `Gather` at the root, and an `Operand` at each leaf.
    std::vector<std::optional<ClauseId>> ids_;
    std::vector<Signal> clause_;
  };

 private:
  static constexpr std::size_t no_tree = SIZE_MAX;
  struct Built {
    Signal signal;
    std::size_t tree = no_tree;
  };

  /// As in a heap: the root is at 1, and the operands come last.
  Signals tree(const Hint& hint) const;

  const WideAig& graph_;
  NodeMap<Built> built_;
  std::vector<Signal> nodes_;
};

}  // namespace qwitness
