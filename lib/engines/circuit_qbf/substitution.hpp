#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/literal.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// Substitutes signals for others throughout a `WideAig`, a graph of AND gates with any number of operands,
/// and proves by RUP lemmas that the result implies the original.
///
/// It reads the graph as a formula in negation normal form: a positive gate is a conjunction, and a negated
/// one a disjunction, of its *parts*. A signal and its negation are replaced independently. That formula is
/// monotone, so the *image* of a signal, which is the signal after the substitution, implies the signal
/// wherever each replacement implies what it replaces. The engines need two cases:
///
///   - A value for a variable and the negated value for its negation give the cofactor.
///   - False for both literals of all inner variables gives a condition on the outer ones, under which the
///     signal is true whatever the inner ones are.
class Substitution {
 public:
  struct Scope {
    /// Gates of this quantifier level and of later ones are rebuilt. All other signals are *leaves*.
    QuantifierLevel first_level;
    /// Whether a leaf that is not replaced becomes false, if it is of an earlier level.
    bool falsifies_earlier = false;
    /// Whether such a leaf becomes false if it is an input of `first_level` or of a later one.
    bool falsifies_inputs = false;
  };
  /// Gives a hint that acts as the clause (-side, -image, leaf), for a leaf that was replaced.
  using CiteLeaf = std::function<Hint(Signal)>;

  /// Work is added to `ticks`, at about one for each memory access. Both arguments must outlive this.
  Substitution(WideAig& graph, std::uint64_t& ticks) : graph_(graph), ticks_(ticks) {}

  /// Forgets all replacements, images and lemmas.
  void begin(const Scope& scope);
  void replace(Signal leaf, Signal image);
  /// Replaces the variable by the value, and its negation by the negated value.
  void assign(Signal variable, Signal value) {
    replace(variable, value);
    replace(~variable, ~value);
  }
  Signal image(Signal signal);

  /// Gives a hint that acts as the clause (-side, -image, signal), with a lemma for each gate that changes.
  /// `side` is the condition under which the replacements hold, and must stay the same until the next
  /// `begin`.
  Hint prove(Signal signal, Signal side, const CiteLeaf& cite_leaf, Derivation& lemmas);
  /// In place of `prove`, for a signal whose image is true: appends hints that make the signal true by unit
  /// propagation, which takes no lemma. The hints of earlier calls since `begin` must stand before them.
  void cite_truth(Signal signal, const CiteLeaf& cite_leaf, Hints& hints);

 private:
  /// An `Image` or a `Proved` is valid only if its round is the current one. Each `begin` starts a round, so
  /// that `begin` need not clear them.
  struct Image {
    std::uint32_t round = 0;
    Signal signal;
  };
  struct Proved {
    std::uint32_t round = 0;
    Hint hint;
  };

  bool is_leaf(Signal signal) const {
    return !graph_.is_gate(signal) || graph_.level(signal) < scope_.first_level;
  }
  /// Nothing for a gate that is still to be rebuilt.
  std::optional<Signal> known_image(Signal signal) const;
  Signal part(Signal gate, std::size_t place) const { return graph_.operands(gate)[place] ^ gate.negative(); }
  Signal rebuild(Signal gate);
  bool needs_proof(Signal signal) const;
  /// The range of the parts that the gate's lemma rests on: one true disjunct if there is one, and else all.
  std::pair<std::size_t, std::size_t> relevant_places(Signal gate) const;
  /// Calls `prove_one` for each signal that this one rests on and that needs a proof, from the leaves up.
  template <class Prove>
  void prove_upward(Signal signal, Prove prove_one);
  Hint prove_gate(Signal gate, Signal side, Derivation& lemmas);

  WideAig& graph_;
  std::uint64_t& ticks_;
  Scope scope_{};
  std::uint32_t round_ = 0;
  KeyedVector<Signal, Image> images_;
  KeyedVector<Signal, Proved> proved_;
  /// The stacks of the two depth-first searches, and scratch space.
  std::vector<std::pair<Signal, std::size_t>> path_;
  std::vector<std::pair<Signal, bool>> pending_;
  std::vector<Signal> operands_;
  Hints hints_;
};

}  // namespace qwitness
