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

/// The RUP lemmas by which the circuit falsifies the literals that a reduction removes, whenever the
/// reduction's conclusion is false. They take the place of Lemmas 13 and 14 of Peitl 2019. They are part of
/// the refutation of the *validation formula*, which says that some play beats the circuit.
///
/// The circuit (see `DecisionLists`) has a list of reductions for each quantifier block. The *condition* g_k
/// of the k-th is the part of its clause that full reduction keeps, and the gate h_k = g_1 & ... & g_k says
/// that no condition so far is false. For a variable u, successive entries that remove the same literal of u
/// form a *stretch*. If stretch j ends at position b_j and gives u the value v_j, the function of u is
///
///     r_1,   where   r_j = !h(b_j) ? v_j : r_(j+1)   and   r_last = v_last
///
/// The stretch that the next reduction of u lies in is its *current* one. Say that it ends at b, falsifies
/// the literal l, and has the gate r. Two lemmas are kept for it:
///
///   - The *equality* is (-u, r) and (u, -r). For r_1 these are the *links*, the clauses of the validation
///     formula that tie u to its function. When a stretch is over, h has been proved true at its end. So r
///     falls through to the next stretch, and the equality for that one follows. This is how the earlier
///     conditions come in, without a walk through the whole list for each reduction.
///   - The *falsifier* is (h_b, -l). If h_b is false, then r, and so u, has the value that falsifies l. The
///     last stretch has nothing to fall through to, so its falsifier is just (-l).
///
/// `AllTrueLemmas` leads from a false condition to a false h_b, and the falsifier from there to a false l. To
/// *offer* a clause is to propose it as the next LRAT hint of the lemma that is being written. `LemmaWriter`
/// cites it only if it is unit or false.
///
/// Invariant: each variable that is ever reduced has these lemmas for its current stretch, and for no other.
/// So the reductions must come in the order of the proof, each through `prepare`, `offer` and `pass`.
class ListLemmas {
 public:
  explicit ListLemmas(ProofSignals& signals);

  /// Writes the lemmas that `offer` needs for a reduction that removes these literals.
  void prepare(Literals reducible, Signal condition);
  /// Offers the hints that lead from a false condition to false literals.
  void offer(Literals reducible);
  /// Given the lemma that the condition is true, moves on each variable whose stretch ends here.
  void pass(const Fact& condition);

 private:
  /// The end of a variable's last stretch.
  static constexpr std::uint32_t never_ends = UINT32_MAX;

  /// The lemma (h_b, -l). Every reduction reads it, so it is stored apart from the equality, in less cache.
  struct Falsifier {
    ClauseId id = ClauseId::None;
    /// The gate h_b, or the constant false for the last stretch.
    Signal all_true;
    /// The position b.
    std::uint32_t last = never_ends;
  };
  /// The lemmas (-u, r) and (u, -r), and the number of the current stretch.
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
  /// Indexed by quantifier block.
  std::vector<AllTrueLemmas> blocks_;
  VarMap<Falsifier> falsifiers_;
  VarMap<Equality> equalities_;

  // The members from here on describe the current reduction. It *touches* the blocks whose literals it
  // removes.
  std::vector<std::uint8_t> block_is_touched_;
  std::vector<std::uint32_t> touched_blocks_;
  /// The variables whose stretch ends with it.
  std::vector<Var> ending_;
  /// The hints from its false condition to each false h_b.
  std::vector<AllTrueLemmas::Leg> route_;
};

}  // namespace qwitness
