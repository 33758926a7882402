#include "witness/rup/proof_signals.hpp"

#include <cassert>

#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/decision_lists.hpp"
#include "witness/strategy/or_trees.hpp"

namespace qwitness {

ProofSignals::ProofSignals(const CheckedProof& proof, const DecisionLists& lists, LemmaWriter& writer)
    : proof_(proof), lists_(lists), writer_(writer), signals_(writer.strategy().signals) {
  assert(signals_.size() == index(lists.merged.variables().last));
  for (const Var var : first_variables(index(proof.game().first_fresh()))) signals_[var] = input_of(Lit(var));
}

// A tree is no deeper than a variable has bits, so the functions below may recurse.

void ProofSignals::offer_tree_upwards(Tree tree) {
  if (tree == Tree::Empty) return;
  if (lists_.trees.is_leaf(tree)) return writer_.offer_link(OrTrees::leaf(tree).var());
  offer_fork_upwards(lists_.trees.fork(tree));
}

[[gnu::flatten]] void ProofSignals::offer_fork_upwards(const OrTrees::Fork& fork) {
  // Where functions are constant, so are whole subtrees, and those need no hint.
  if (writer_.is_true(~fork.signal)) return;
  offer_tree_upwards(fork.low);
  offer_tree_upwards(fork.high);
  writer_.offer_gate(fork.signal);
}

void ProofSignals::offer_tree_downwards(Tree tree) {
  if (tree == Tree::Empty) return;
  if (lists_.trees.is_leaf(tree)) return writer_.offer_link(OrTrees::leaf(tree).var());
  offer_fork_downwards(lists_.trees.fork(tree));
}

[[gnu::flatten]] void ProofSignals::offer_fork_downwards(const OrTrees::Fork& fork) {
  if (!fork.signal.is_constant()) writer_.offer_gate(fork.signal);
  offer_tree_downwards(fork.low);
  offer_tree_downwards(fork.high);
}

void ProofSignals::offer_path_upwards(Tree tree, Var var) {
  if (lists_.trees.is_leaf(tree)) return writer_.offer_link(var);
  const OrTrees::Fork& fork = lists_.trees.fork(tree);
  offer_path_upwards(var < fork.split ? fork.low : fork.high, var);
  writer_.offer_gate(fork.signal);
}

}  // namespace qwitness
