#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <vector>

#include "bdd/bdd.hpp"
#include "bdd/bdd_manager.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// Turns BDDs into gates, and proves by RUP lemmas what holds between them (Sinz and Biere 2006; Bryant and
/// Heule 2021). A node is an if-then-else of three AND gates. Only the nodes that are asked for get gates.
///
/// The proofs need no search, and know nothing of how the BDDs were computed.
class BddLemmas {
 public:
  /// All three must outlive this. The manager may grow.
  BddLemmas(const BddManager& manager, WideAig& graph, Derivation& lemmas)
      : manager_(manager), graph_(graph), lemmas_(lemmas), gates_{{always_false, {}}} {}

  Signal signal(Bdd bdd);
  /// Appends the hints that carry the truth of a BDD to its branch, where the top variable has this value.
  void cite_branch(Bdd bdd, bool value, Hints& hints);

  /// The lemma that one of these BDDs is false. They are at most four, and their conjunction must be false.
  /// So "A and B imply C" is `refute({A, B, ~C})`. No lemma is needed, and none is named, if the clause is a
  /// tautology.
  ///
  /// The proof is a case split on the top variable, down to the constants. A tuple of nodes is proved once.
  Hint refute(std::initializer_list<Bdd> conjuncts);

 private:
  /// Sorted, without repetition, and filled up with true.
  using Tuple = std::array<Bdd, 4>;
  struct Gates {
    std::optional<Signal> ite;
    /// By the value of the top variable: the conjunction of that literal and its branch.
    std::array<Signal, 2> cases;
  };
  /// A tuple that waits for the lemma of its low branch, or has that and waits for the high one.
  struct Frame {
    Tuple tuple;
    BddPosition top;
    std::optional<Hint> low = {};
  };

  Signal literal_at(BddPosition position, bool value) const;
  Signal known_signal(Bdd bdd) const { return *gates_[bdd.node()].ite ^ bdd.is_complemented(); }
  /// Brings the tuple into its normal form. Gives its lemma if it has one, or needs none.
  std::optional<Hint> look_up(Tuple& tuple) const;
  Tuple branch(const Frame& frame, bool value) const;
  Hint prove(const Frame& frame, Hint high);
  void cite_branches(const Frame& frame, bool value, Hint lemma);

  const BddManager& manager_;
  WideAig& graph_;
  Derivation& lemmas_;
  KeyedVector<BddNode, Gates> gates_;
  /// From a fingerprint of 64 bits to the code of a hint. A collision would give a lemma that fails
  /// validation.
  HashIndex proved_;
  /// Scratch space.
  std::vector<Frame> frames_;
  std::vector<Signal> signals_;
  Hints hints_;
};

}  // namespace qwitness
