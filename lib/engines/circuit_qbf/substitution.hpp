#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "engines/circuit_qbf/argument.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"

namespace qwitness {

/// Puts signals for others throughout a circuit. The *image* of a signal implies it wherever each signal that
/// was put implies the one that it replaces. A signal and its negation have images of their own. So the same
/// code makes the cofactor under a move, and the part of an aim that holds whatever the later moves are.
class Substitution {
 public:
  struct Rule {
    /// Gates of this level and later ones are rebuilt.
    Level first_level;
    /// Earlier signals for which nothing is put become false, rather than staying.
    bool drops_earlier = false;
    /// The same for the other inputs.
    bool drops_inputs = false;
  };

  explicit Substitution(WideAig& graph) : graph_(graph) {}

  /// Forgets all images and lemmas.
  void begin(const Rule& rule);
  void put(Signal signal, Signal image);
  /// The value takes the place of the variable, in both signs.
  void put_value(Signal variable, Signal value) {
    put(variable, value);
    put(~variable, ~value);
  }
  Signal image(Signal signal);
  std::uint64_t take_ticks() { return std::exchange(ticks_, 0); }

  /// Gives a hint that acts as the clause (-side, -image, signal). `cite_put` gives that for a signal for
  /// which one was put. The side must stay the same until the next `begin`.
  Hint prove(Signal signal, Signal side, const std::function<Hint(Signal)>& cite_put, Argument& argument);
  /// For a signal whose image is true, and in place of `prove`: adds hints that make it true by propagation,
  /// and so saves a lemma for each gate. Those of earlier calls since `begin` must stand before them.
  void cite_truth(Signal signal, const std::function<Hint(Signal)>& cite_put, const Argument& argument,
                  Hints& hints);

 private:
  struct Known {
    std::uint32_t round = 0;
    Signal image;
  };
  struct Proved {
    std::uint32_t round = 0;
    Hint hint;
  };

  bool is_leaf(Signal signal) const {
    return !graph_.is_gate(signal) || graph_.level(signal) < rule_.first_level;
  }
  /// Nothing for a gate that is still to be rebuilt.
  std::optional<Signal> known_image(Signal signal) const;
  /// A gate is the conjunction of these, and a negated one their disjunction.
  Signal part(Signal gate, std::size_t place) const { return graph_.operands(gate)[place] ^ gate.negative(); }
  Signal rebuild(Signal gate);
  bool needs_proof(Signal signal) const;
  /// The places of the parts that the gate's lemma rests on.
  std::pair<std::size_t, std::size_t> relevant_places(Signal gate) const;
  /// Calls `prove_one` for each signal that this one rests on and that needs a proof, from the inputs up.
  template <class Prove>
  void prove_upward(Signal signal, Prove prove_one);
  Hint prove_gate(Signal gate, Signal side, Argument& argument);

  WideAig& graph_;
  Rule rule_{};
  std::uint32_t round_ = 0;
  KeyedVector<Signal, Known> known_;
  KeyedVector<Signal, Proved> proved_;
  std::vector<std::pair<Signal, std::size_t>> path_;
  std::vector<std::pair<Signal, bool>> pending_;
  std::vector<Signal> operands_;
  Hints hints_;
  std::uint64_t ticks_ = 0;
};

}  // namespace qwitness
