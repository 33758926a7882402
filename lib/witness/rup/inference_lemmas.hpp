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

/// The lemma for the conclusion of each inference, as `write_linear_proof` describes it. This knows axioms
/// and reductions. The hints for resolutions come from the caller, since they differ between the two methods.
///
/// Invariant: a conclusion has a handle from its own inference to the last that it is a premise of. So the
/// inferences must come in the order of the proof.
class InferenceLemmas {
 public:
  explicit InferenceLemmas(ProofSignals& signals);

  ClauseId handle(InferenceIndex proved) const { return handles_[proved]; }

  /// `offer_chain` must reach a conflict once the conclusion and the reducible literals are false. It is not
  /// called for an axiom. The two lists may leave out those literals of an axiom whose functions are
  /// constantly false.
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

  void offer_constants(Literals axiom);
  void offer_axiom(const Inference& inference);
  void offer_definition(const Inference& inference);
  void release_premises(const Inference& inference);

  ProofSignals& signals_;
  LemmaWriter& writer_;
  ListLemmas lists_;
  CubeLemmas cubes_;
  KeyedVector<InferenceIndex, std::uint32_t> uses_;
  KeyedVector<InferenceIndex, ClauseId> handles_;
};

}  // namespace qwitness
