#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/and_tree.hpp"
#include "circuit/signal.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// A decision list with many outputs, as a circuit, with the RUP lemmas which show that an output has the
/// value of the first entry whose condition is true:
///
///     if c_1 then (values of entry 1) else if c_2 then (values of entry 2) else ...
///
/// An entry need not give each output a value. Where no condition is true, any values will do.
///
/// The entries are the leaves of one balanced tree, whose nodes are *spans*: the disjunction of the
/// conditions in an aligned range of entries. Each output gets a short list of its own, with one *case* for
/// each span of entries that agree on its value or do not care. So the gates grow with the changes of a value
/// from one entry to the next, which are few, and not with entries times outputs.
///
/// Conditions and values are any signals here, and the lemmas are stored. Extraction from resolution proofs
/// has `DecisionLists` instead, whose conditions are clauses, whose values are literals, and whose lemmas
/// must stream.
class MultiOutputList {
 public:
  /// What one entry gives an output.
  struct Value {
    std::uint32_t entry;
    Signal signal;
  };
  enum class Output : std::uint32_t {};

  /// There must be a condition. The lemmas go to `derivation`. That and the AIG must outlive this.
  MultiOutputList(Aig& aig, Signals conditions, Derivation& derivation);

  /// The values must be in the order of their entries, and at least one.
  Output add_output(std::span<const Value> values);
  Signal function(Output output) const {
    return cases_[outputs_[static_cast<std::size_t>(output)].first_case].rest;
  }

  // A proof goes through the entries in order. At the *current* one, all earlier conditions are proved false.

  /// With a guard g, each condition c is only proved to imply g, and all lemmas of the list have the literal
  /// g too. So the list need be right only where g is false.
  void set_guard(Signal guard) { guard_ = guard; }
  /// Appends hints that act as: the current condition implies that the output equals its value in that entry.
  void cite_value(Output output, Hints& hints);
  /// Takes the lemma (-current condition, guard), and goes on to the next entry.
  void pass_entry(Hint condition_is_false);

 private:
  /// The two lemmas that make a pair of signals equal.
  using Equality = std::array<Hint, 2>;
  static constexpr std::size_t no_span = 0;
  struct Case {
    /// A position in the tree, which is numbered as a heap: the root is 1, and the children of p are 2p and
    /// 2p + 1. The last case of an output always applies, and has `no_span`.
    std::size_t span;
    Signal value;
    /// The output's function from this case on: if the span is true then the value, else the next case's
    /// rest.
    Signal rest = {};
  };
  struct OutputState {
    /// Positions in `cases_`. The spans of the cases before the current one are proved false.
    std::size_t first_case;
    std::size_t current_case;
    /// The function equals the rest of the current case. At the first case they are the same signal.
    Equality equals_rest = {};
    /// Where the span of the current case is true, the function equals the value of that case.
    std::optional<Equality> equals_value = {};
  };

  /// Whether some condition of the span is true.
  Signal applies(std::size_t span) const { return ~none_applies_[span]; }
  /// The tree position of the first leaf after the span.
  std::size_t end_of(std::size_t span) const;
  /// The lemmas (guard, side, f, -other) and (guard, side, -f, other) for the output's function f. The span
  /// of the current case must be false by the hint, or true by a false `side`.
  Equality prove_equal(Output output, Signal other, Signal side, Hint span_is_false);
  /// The lemma that the current condition implies a span above it.
  Hint current_implies(std::size_t span);

  Aig& aig_;
  Derivation& derivation_;
  /// The tree. Its leaves are the negated conditions, padded to a power of two so that each span is a range.
  AndTree none_applies_;
  std::vector<Case> cases_;
  std::vector<OutputState> outputs_;
  Signal guard_ = always_false;
  /// The tree position of the current entry.
  std::size_t current_leaf_;
  /// By tree position, for each span that lies wholly before the current entry: the lemma that it is false.
  Hints is_false_;
  /// The lemmas of `current_implies` so far, from the current leaf upward.
  Hints path_;
};

}  // namespace qwitness
