#pragma once

#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy/decision_lists.hpp"
#include "witness/strategy/or_trees.hpp"

namespace qwitness {

/// What all families of lemmas about decision lists share: it turns the literals of a proof into signals, and
/// offers the gates of its disjunctions.
class ProofSignals {
 public:
  ProofSignals(const CheckedProof& proof, const DecisionLists& lists, LemmaWriter& writer);

  const CheckedProof& proof() const { return proof_; }
  const DecisionLists& lists() const { return lists_; }
  LemmaWriter& writer() { return writer_; }

  /// A variable of the goal clauses is its input. A fresh variable or a merged literal has only its gate.
  Signal of(Lit literal) const { return signals_[literal.var()] ^ literal.negative(); }
  Signal of(Tree tree) const { return lists_.trees.signal(tree, writer_.strategy()); }
  Signal phase_of(Lit merged) const { return lists_.merged.phase_of(merged); }

  [[gnu::flatten]] void claim(Literals clause) {
    for (const Lit literal : clause) writer_.claim(of(literal));
  }
  [[gnu::flatten]] void offer(ClauseId id, Literals clause) {
    writer_.offer(id, clause, [this](Lit literal) { return of(literal); });
  }

  // A tree reads the functions of the winner's variables, where a lemma has their inputs. So at each leaf
  // these three offer the links too.

  /// Offers the hints that lead from false literals to a false tree.
  void offer_tree_upwards(Tree tree);
  /// From a false tree to false literals.
  void offer_tree_downwards(Tree tree);
  /// From the true literal of this variable to a true tree.
  void offer_path_upwards(Tree tree, Var var);

 private:
  const CheckedProof& proof_;
  const DecisionLists& lists_;
  LemmaWriter& writer_;
  VarMap<Signal> signals_;
};

}  // namespace qwitness
