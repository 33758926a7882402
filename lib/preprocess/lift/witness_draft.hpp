#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "preprocess/map/map.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/lemma_writer.hpp"

namespace qwitness {

/// The circuit and the RUP lemmas of a witness, while it is being *lifted* from a preprocessed formula to the
/// original, through the steps of the *map*, the preprocessor's reconstruction stack (lift.hpp).
///
/// A node of this circuit may be *open*: gates and lemmas can speak of it before it is defined. A Herbrand
/// function needs that, since the first steps of preprocessing speak of it, but it is made of what the last
/// ones leave. The inputs are those of the strategy's AIG, into which `finish` copies what is needed.
///
/// The steps may come from a user's file. So a lemma that fails is a Rejection that names its step.
class WitnessDraft {
 public:
  /// A node that is the conjunction of its operands, or with `is_negated` the negation of that.
  struct Definition {
    Signal left;
    Signal right;
    bool is_negated;
  };

  /// The map must outlive the draft.
  WitnessDraft(const Map& map, std::size_t input_count) : map_(map), aig_(input_count) {}

  /// For making gates. Its placeholders are the open nodes.
  Aig& aig() { return aig_; }
  /// Nothing for the constant, for inputs and for nodes that are still open.
  std::optional<Definition> definition(Node node) const;

  /// An open node that is never defined is false.
  Signal create_open() { return create_placeholder(Kind::Open); }
  /// Makes an open signal the conjunction of two others.
  void define(Signal open, Signal a, Signal b = always_true);
  /// A name for the copy that universal expansion makes of a variable. It has no value in a play, so neither
  /// a lemma nor a gate that the witness needs may read it.
  Signal create_annotated() { return create_placeholder(Kind::Annotated); }

  /// If a lemma from now on fails, the error names this step of the map.
  void blame(std::size_t step) { step_ = static_cast<std::uint32_t>(step); }
  [[noreturn]] void reject() const { reject(step_); }

  /// Each lemma from now on also gets this literal. The constant false ends that.
  void set_guard(Signal guard) { lemmas_.set_guard(guard); }
  /// Adds a lemma that is RUP by the hints, and gives the hint that names it. Only `write` checks it.
  Hint prove(Signals clause, std::span<const Hint> hints);
  Hint prove(std::initializer_list<Signal> clause, std::span<const Hint> hints) {
    return prove(Signals(clause.begin(), clause.size()), hints);
  }
  Signals clause(Hint lemma) const { return lemmas_.clause(lemma); }

  /// Copies the gates that the signals and the conclusions need into `target`, and replaces each of the
  /// signals by its copy. A cycle is a Rejection. Only `write` may be called afterwards.
  void finish(Aig& target, std::span<Signal> signals, Hints conclusions);
  /// Writes the lemmas that the conclusions need, and gives the handles of the conclusions.
  std::vector<ClauseId> write(LemmaWriter& writer) const;

 private:
  enum class Kind : std::uint8_t { And, Nand, Open, Annotated };
  class Copier;

  Kind kind_of(Node node) const { return index(node) < kinds_.size() ? kinds_[node] : Kind::And; }
  Signal create_placeholder(Kind kind);
  [[noreturn]] void reject(std::uint32_t step) const;

  const Map& map_;
  Aig aig_;
  /// Has entries up to the last placeholder. All later nodes are of the kind `And`.
  NodeMap<Kind> kinds_;
  Derivation lemmas_;
  /// For each lemma, the step of the map that it is blamed on.
  std::vector<std::uint32_t> steps_;
  std::uint32_t step_ = 0;
};

}  // namespace qwitness
