#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/all_true_lemmas.hpp"
#include "witness/rup/proof_signals.hpp"
#include "witness/strategy/decision_lists.hpp"
#include "witness/strategy/merged_literals.hpp"

namespace qwitness {

/// The lemmas by which the winner falsifies what a reduction removes, whenever its condition is false (see
/// `DecisionLists`).
///
/// The stretch of a variable u that the next reduction lies in is its *current* one. Say that it ends at
/// position b and falsifies the literal l, and that r is the function of u from this stretch on.
///
///   - The *equality* is (-u, r) and (u, -r). At first these are the links. When a stretch is over, h has
///     been proved true at its end. So r falls through to the next stretch, and the equality for that one
///     follows. This is how the earlier conditions come in.
///   - The *falsifier* is (h_b, -l). If h_b is false, then r, and so u, has the value that falsifies l. The
///     last stretch has nothing to fall through to, so its falsifier is just (-l).
///
/// `AllTrueLemmas` leads from a false condition to a false h_b, and the falsifier from there to a false l.
///
/// Invariant: each variable that is ever reduced has these lemmas for its current stretch, and for no other.
/// So the reductions must come in the order of the proof, each through `prepare`, `offer` and `pass`.
class ListLemmas {
 public:
  explicit ListLemmas(ProofSignals& signals);

  /// Writes the lemmas that `offer` needs.
  void prepare(Literals reducible, Signal condition);
  /// Offers the hints that lead from a false condition to false literals.
  void offer(Literals reducible);
  /// Given the lemma that the condition is true, moves on each variable whose stretch ends here.
  void pass(const Fact& condition);

 private:
  static constexpr std::uint32_t never_ends = UINT32_MAX;

  /// The lemma (h_b, -l). Every reduction reads it, so it is kept apart from the rest.
  struct Falsifier {
    ClauseId id = ClauseId::None;
    Signal all_true;
    /// The position b.
    std::uint32_t last = never_ends;
  };
  /// The lemmas (-u, r) and (u, -r).
  struct Equality {
    std::size_t stretch = 0;
    Fact implied_by_variable;
    Fact implies_variable;
  };

  void prove_falsifier(Var var);
  void move_to_next_stretch(Var var);
  void offer_rest(const Equality& equality, const DecisionLists::Stretch& stretch);

  ProofSignals& signals_;
  LemmaWriter& writer_;
  const MergedLiterals& merged_;
  const Prefix& prefix_;
  std::vector<AllTrueLemmas> blocks_;
  VarMap<Falsifier> falsifiers_;
  VarMap<Equality> equalities_;

  // These describe the reduction at hand.
  std::vector<std::uint8_t> block_is_touched_;
  std::vector<std::uint32_t> touched_blocks_;
  std::vector<Var> ending_;
  std::vector<Fact> route_;
};

}  // namespace qwitness
