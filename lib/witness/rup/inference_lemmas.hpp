#pragma once

#include <cstdint>

#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/cube_lemmas.hpp"
#include "witness/rup/list_lemmas.hpp"
#include "witness/rup/proof_signals.hpp"
#include "witness/strategy/or_trees.hpp"

namespace qwitness {

/// Writes the RUP lemma for the conclusion of each inference (Peitl 2019, Theorem 10). An *inference* is an
/// axiom or a chain of resolutions, followed by at most one reduction. This class proves axioms and
/// reductions. The hints for resolutions come from the caller, since decision lists and polarity circuits
/// need different ones.
///
/// The lemmas speak of a play that the *opponent* wins although the *winner*, whose strategy is being
/// validated, follows the circuit. The *validation formula* says that there is such a play, and the lemmas
/// refute it. To *claim* a clause is to make it the lemma that is being written, and so to assume it false.
/// To *offer* a clause is to propose it as the next LRAT hint of the lemma that is being written.
/// `LemmaWriter` cites it only if it is unit or false.
///
///   - An axiom is a *goal clause* of the validation formula, which says that the opponent wins. Or it is a
///     Tseitin clause of a definition that the circuit computes, or an initial cube (see `CubeLemmas`).
///   - A reduction takes (C, U) to C, its *condition*, for which the circuit has a gate g, built as a tree of
///     disjunctions. It gets the lemma (g): if g is false, the winner falsifies U (see `ListLemmas`), and the
///     derivation of (C, U) gives the conflict. The conclusion follows from (g).
///
/// Invariant: a conclusion can be cited from its own inference to the last that it is a premise of. So the
/// inferences must come in the order of the proof.
class InferenceLemmas {
 public:
  explicit InferenceLemmas(ProofSignals& signals);

  /// The id under which the conclusion can be offered.
  ClauseId handle(InferenceIndex proved) const { return handles_[proved]; }

  /// Proves `conclusion`. `reducible` is U, and empty if the inference reduces nothing. `offer_chain` must
  /// reach a conflict once the literals of both are false. It is not called for an axiom. The two lists may
  /// leave out those literals of an axiom whose functions are constantly false.
  template <class OfferChain>
  void prove(InferenceIndex i, Literals conclusion, Literals reducible, OfferChain offer_chain) {
    const Inference& inference = signals_.proof().inferences()[i];
    if (inference.start() == Inference::Start::InitialCube) cubes_.prepare();
    const bool is_whole = conclusion.size() + reducible.size() >= inference.literals().size();
    const auto offer_derivation = [&] {
      if (!inference.is_axiom()) return offer_chain();
      if (!is_whole) offer_constants(inference.literals());
      offer_axiom(inference);
    };
    if (!reducible.empty()) {
      handles_[i] = prove_reduction(conclusion, reducible, signals_.lists().conditions[i], offer_derivation);
    } else if (inference.start() == Inference::Start::GoalClause && is_whole && !conclusion.empty()) {
      // A goal clause can be cited as it is. An empty one is repeated, since a proof must end in a lemma.
      handles_[i] = writer_.goal_clause(inference.source());
    } else {
      signals_.claim(conclusion);
      offer_derivation();
      handles_[i] = writer_.conclude();
    }
    release_premises(inference);
  }

 private:
  template <class Offer>
  ClauseId prove_reduction(Literals conclusion, Literals reducible, Tree tree, Offer offer_derivation) {
    const Signal condition = signals_.of(tree);
    lists_.prepare(reducible, condition);
    // A false g makes C false, then U, and so the clause that the derivation gives.
    const Fact unit = writer_.prove({condition}, [&] {
      signals_.offer_tree_downwards(tree);
      lists_.offer(reducible);
      offer_derivation();
    });
    lists_.pass(unit);
    // The conclusion is C, with any literals of U that the step chose to keep. If it is false, so is g.
    signals_.claim(conclusion);
    writer_.offer(unit);
    signals_.offer_tree_upwards(tree);
    const ClauseId handle = writer_.conclude();
    writer_.forget(unit.id);
    return handle;
  }

  /// Falsifies those literals of the axiom whose functions are the constant false.
  void offer_constants(Literals axiom);
  void offer_axiom(const Inference& inference);
  void offer_definition(const Inference& inference);
  void release_premises(const Inference& inference);

  ProofSignals& signals_;
  LemmaWriter& writer_;
  ListLemmas lists_;
  CubeLemmas cubes_;
  /// How many later inferences still need each conclusion.
  KeyedVector<InferenceIndex, std::uint32_t> uses_;
  KeyedVector<InferenceIndex, ClauseId> handles_;
};

}  // namespace qwitness
