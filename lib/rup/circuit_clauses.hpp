#pragma once

#include <cstddef>
#include <vector>

#include "check/checked_proof.hpp"
#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "rup/lemma_writer.hpp"
#include "strategy/decision_lists.hpp"
#include "strategy/or_trees.hpp"
#include "strategy/strategy.hpp"

namespace qwitness {

/// Knows where the validation CNF has the clauses of a strategy, and offers them as hints. It follows the
/// documented encoding; the validator builds the CNF on its own.
class CircuitClauses {
 public:
  /// The layout must include the helper gates.
  CircuitClauses(const CheckedProof& proof, const DecisionLists& lists, const Layout& layout,
                 LemmaSink& sink);

  const CheckedProof& proof() const { return proof_; }
  const DecisionLists& lists() const { return lists_; }
  LemmaWriter& writer() { return writer_; }

  Lit literal(Signal signal) const { return node_literals_[signal.node()] ^ signal.negative(); }
  /// A literal of the proof as lemmas state it: a variable of the formula is itself, any other its signal.
  Lit translate(Lit literal) const { return translations_[literal.var()] ^ literal.negative(); }
  void claim(Literals clause) {
    for (const Lit literal : clause) writer_.claim(translate(literal));
  }
  void offer(ClauseId id, Literals clause) {
    writer_.offer(id, clause, [this](Lit literal) { return translate(literal); });
  }

  /// The clause by which `literal` implies the signal of the same sign, for a variable that is an output.
  Fact link(Lit literal) const;
  /// Carries a value between a variable of the proof and its signal, either way.
  void offer_link(Var var) {
    if (index(var) >= links_.size() || links_[var].id == ClauseId::None) return;
    writer_.offer(link(Lit(var)));
    writer_.offer(link(~Lit(var)));
  }

  /// The clause by which a conjunction implies an operand, unless folding has made that needless.
  Fact operand_fact(Lit conjunction, Lit operand) const;
  /// Propagates through the gate of this literal, if it has one.
  void offer_gate(Lit literal);
  /// Propagates through the gates of `Aig::choose` once its condition has a value.
  void offer_choice(Lit literal);
  /// From false leaves to a false root, and back.
  void offer_tree_upwards(Tree tree);
  void offer_tree_downwards(Tree tree);
  /// From a true leaf of this variable to a true root.
  void offer_path_upwards(Tree tree, Var var);

 private:
  struct Operands {
    Lit larger;
    Lit smaller;
  };
  struct Link {
    ClauseId id = ClauseId::None;
    Lit function;
  };

  const Operands* operands(Lit literal) const {
    const std::size_t gate = index(literal.var()) - first_gate_;
    return gate < gates_.size() ? &gates_[gate] : nullptr;
  }
  ClauseId gate_clause(Lit literal, std::size_t which) const {
    return ClauseId{goal_clauses_ + 3 * (index(literal.var()) - first_gate_) + which + 1};
  }

  const CheckedProof& proof_;
  const DecisionLists& lists_;
  std::size_t first_gate_;
  std::size_t goal_clauses_;
  LemmaWriter writer_;
  NodeMap<Lit> node_literals_;
  VarMap<Lit> translations_;
  std::vector<Operands> gates_;
  VarMap<Link> links_;
};

}  // namespace qwitness
