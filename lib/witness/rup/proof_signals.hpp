#pragma once

#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy/decision_lists.hpp"
#include "witness/strategy/or_trees.hpp"

namespace qwitness {

/// What all RUP lemmas about decision lists share. Lemmas are written over the signals of the strategy's AIG,
/// so this class turns the literals of a QBF proof into signals. It also gives the hints that lead through a
/// *tree*: the two-input gates that compute the disjunction of a clause (see `OrTrees`).
///
/// To *claim* a clause is to make it the lemma that is being written, and so to assume it false. To *offer* a
/// clause is to propose it as the next LRAT hint of the lemma that is being written. `LemmaWriter` cites it
/// only if it is unit or false.
///
/// A lemma names a variable v that has a function f by its value in the play, which is an input of the AIG,
/// while a tree reads f. So at each leaf the hints include the *links* (-v, f) and (v, -f) of the *validation
/// formula*, which says that some play beats the circuit, and which the lemmas refute.
class ProofSignals {
 public:
  ProofSignals(const CheckedProof& proof, const DecisionLists& lists, LemmaWriter& writer);

  const CheckedProof& proof() const { return proof_; }
  const DecisionLists& lists() const { return lists_; }
  LemmaWriter& writer() { return writer_; }

  /// A variable of the formula or its encoding is an input. A defined fresh variable or a merged literal is
  /// the gate that computes it.
  Signal of(Lit literal) const { return signals_[literal.var()] ^ literal.negative(); }
  Signal of(Tree tree) const { return lists_.trees.signal(tree, writer_.strategy()); }
  Signal phase_of(Lit merged) const { return lists_.merged.phase_of(merged); }

  [[gnu::flatten]] void claim(Literals clause) {
    for (const Lit literal : clause) writer_.claim(of(literal));
  }
  [[gnu::flatten]] void offer(ClauseId id, Literals clause) {
    writer_.offer(id, clause, [this](Lit literal) { return of(literal); });
  }

  /// Offers the hints that lead from false literals to a false tree.
  void offer_tree_upwards(Tree tree);
  /// Offers the hints that lead from a false tree to false literals.
  void offer_tree_downwards(Tree tree);
  /// Offers the hints that lead from the true literal of this variable to a true tree.
  void offer_path_upwards(Tree tree, Var var);

 private:
  // Half of all nodes are leaves. With these apart, a leaf costs no call.
  [[gnu::noinline]] void offer_fork_upwards(const OrTrees::Fork& fork);
  [[gnu::noinline]] void offer_fork_downwards(const OrTrees::Fork& fork);

  const CheckedProof& proof_;
  const DecisionLists& lists_;
  LemmaWriter& writer_;
  VarMap<Signal> signals_;
};

}  // namespace qwitness
