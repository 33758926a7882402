#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/and_tree.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// Copies gates of a `WideAig`, which have any number of operands, into an `Aig`, each as a balanced tree of
/// binary gates, and only when they are asked for. It also carries over the hints of RUP lemmas that cite
/// their Tseitin clauses. The *long clause* (g, -a_1, ..., -a_n) and each *binary clause* (-g, a_i) of a wide
/// gate g become a lemma when they are first cited, so that each further use costs one hint.
class GateTrees {
 public:
  /// Each input stands for itself at first. The lemmas go to `derivation`. All three must outlive this.
  GateTrees(const WideAig& graph, Aig& aig, Derivation& derivation);

  /// Lets the signal stand for the input. No gate that reads the input may have been built.
  void replace_input(Signal input, Signal signal) { copies_[input.node()].signal = signal; }
  /// The signal's copy in the AIG.
  Signal build(Signal signal);
  /// Appends hints over the AIG that do the work of a `Gate`, `LongClause` or `BinaryClause` of the graph.
  void cite(Hint hint, Hints& hints);

 private:
  struct Copy {
    std::optional<Signal> signal;
    /// A position in `trees_`. A gate of two operands, as most are, is one gate of the AIG and has none.
    std::uint32_t tree = 0;
    Hint long_clause = {};
  };

  Signal copy_of(Signal signal) const { return *copies_[signal.node()].signal ^ signal.negative(); }
  bool is_binary(Signal gate) const { return graph_.operands(gate).size() == 2; }
  const AndTree& tree_of(Signal gate) const { return trees_[copies_[gate.node()].tree]; }
  Hint prove_long_clause(Signal gate);
  Hint prove_binary_clause(std::size_t edge);

  const WideAig& graph_;
  Aig& aig_;
  Derivation& derivation_;
  NodeMap<Copy> copies_;
  std::vector<AndTree> trees_;
  /// The lemma of each binary clause (-g, a_i), indexed by the graph's edge from g to a_i.
  Hints binary_clauses_;
};

}  // namespace qwitness
