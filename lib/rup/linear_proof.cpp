#include "rup/linear_proof.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "check/checked_proof.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/gate.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "rup/cube_lemmas.hpp"
#include "rup/list_lemmas.hpp"
#include "rup/merge_lemmas.hpp"
#include "rup/proof_signals.hpp"
#include "strategy/decision_lists.hpp"
#include "strategy/or_trees.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

/// Proves the conclusion of each inference in turn.
class Translator {
 public:
  explicit Translator(ProofSignals& signals)
      : signals_(signals),
        writer_(signals.writer()),
        proof_(signals.proof()),
        lists_(signals),
        merges_(signals),
        cubes_(signals),
        uses_(proof_.count_uses()),
        lemmas_(uses_.size()),
        replacements_(proof_.game().size()) {}

  void run() {
    for (const InferenceIndex i : proof_.indices()) {
      const Inference& inference = proof_.inferences()[i];
      prepare_derivation(inference);
      lemmas_[i] = inference.reduces() ? prove_reduction(inference, signals_.lists().conditions[i])
                                       : prove_conclusion(inference);
      release_derivation(inference);
    }
  }

 private:
  ClauseId prove_conclusion(const Inference& inference) {
    // A goal clause can be cited as it is. Only an empty one is repeated, since a proof must end in a lemma.
    if (inference.start() == Inference::Start::GoalClause && !inference.literals().empty())
      return writer_.goal_clause(inference.source());
    signals_.claim(inference.literals());
    offer_derivation(inference);
    return writer_.conclude();
  }

  ClauseId prove_reduction(const Inference& inference, Tree tree) {
    const Signal condition = signals_.of(tree);
    lists_.prepare(inference.reducible(), condition);
    // A false g makes C false, then U, and so the clause that the derivation gives.
    const Fact unit = writer_.prove({condition}, [&] {
      signals_.offer_tree_downwards(tree);
      lists_.offer(inference.reducible());
      offer_derivation(inference);
    });
    lists_.pass(unit);
    // The conclusion is C, with any literals of U that the step chose to keep. If it is false, so is g.
    signals_.claim(inference.conclusion());
    writer_.offer(unit);
    signals_.offer_tree_upwards(tree);
    const ClauseId conclusion = writer_.conclude();
    writer_.forget(unit.id);
    return conclusion;
  }

  /// Writes the lemmas that `offer_derivation` will cite, since none can be written in the middle of another.
  void prepare_derivation(const Inference& inference) {
    if (inference.start() == Inference::Start::InitialCube) cubes_.prepare();
    Literals merged = inference.merged();
    for (const Resolution& resolution : inference.resolutions()) {
      if (resolution.merges > 0) prove_merged_premise(resolution, merged.first(resolution.merges));
      merged = merged.subspan(resolution.merges);
    }
  }

  /// Writes the premise with the new merged literals in place of its own. Unlike the premise itself, that
  /// lemma is unit once the resolvent is false. It holds since its pivot literal selects the premise's phase.
  void prove_merged_premise(const Resolution& resolution, Literals merged) {
    const Literals premise = proof_.inferences()[resolution.premise].conclusion();
    for (const Lit literal : merged) {
      merges_.prepare(literal);
      replacements_[proof_.variable_of(literal)] = literal;
    }
    for (const Lit literal : premise) {
      const Lit replacement = std::exchange(replacements_[proof_.variable_of(literal)], Lit());
      merged_premises_.push(replacement.exists() ? replacement : literal);
    }
    merged_premises_.close();
    signals_.claim(merged_premises_[merged_premise_ids_.size()]);
    for (const Lit literal : merged) merges_.offer_for_premise(literal);
    signals_.offer(lemmas_[resolution.premise], premise);
    merged_premise_ids_.push_back(writer_.conclude());
  }

  /// The hints that reach a conflict once the clause before the reduction is false.
  void offer_derivation(const Inference& inference) {
    switch (inference.start()) {
      case Inference::Start::Premise: return offer_chain(inference);
      case Inference::Start::GoalClause:
        return signals_.offer(writer_.goal_clause(inference.source()), inference.literals());
      case Inference::Start::DefinitionClause: return offer_definition(inference);
      case Inference::Start::InitialCube: return cubes_.offer();
    }
  }

  void offer_chain(const Inference& inference) {
    // Going backwards, each premise is unit and falsifies the pivot of the running clause before it.
    Literals merged = inference.merged();
    std::size_t merging_steps = merged_premise_ids_.size();
    for (auto step = inference.resolutions().rbegin(); step != inference.resolutions().rend(); ++step) {
      if (step->merges == 0) {
        offer_premise(step->premise);
        continue;
      }
      --merging_steps;
      signals_.offer(merged_premise_ids_[merging_steps], merged_premises_[merging_steps]);
      for (const Lit literal : merged.last(step->merges)) merges_.offer_for_running(literal);
      merged = merged.first(merged.size() - step->merges);
    }
    offer_premise(inference.first_premise());
  }

  void offer_premise(InferenceIndex premise) {
    signals_.offer(lemmas_[premise], proof_.inferences()[premise].conclusion());
  }

  /// The circuit computes a defined variable as its definition says, so each clause of that is true.
  void offer_definition(const Inference& inference) {
    const Gate& gate = proof_.game().definitions()[inference.source()];
    const Var output = gate.output.var();
    const Tree tree = signals_.lists().definition_trees[inference.source()];
    writer_.offer_link(output);
    if (gate.kind != Gate::Kind::And) {
      for (const Lit input : gate.inputs) writer_.offer_link(input.var());
      writer_.offer_choice(writer_.strategy().signals[output]);
    } else if (std::ranges::count(inference.literals(), gate.output) != 0) {
      // The long clause: all inputs are true, but the output is false.
      signals_.offer_tree_upwards(tree);
    } else {
      // A binary clause: the output is true, but this input is false.
      const Lit input = inference.literals()[inference.literals().front().var() == output ? 1 : 0];
      signals_.offer_path_upwards(tree, input.var());
    }
  }

  /// Forgets the lemmas that this inference was the last to need.
  void release_derivation(const Inference& inference) {
    const auto release = [&](InferenceIndex premise) {
      assert(uses_[premise] > 0);
      if (--uses_[premise] == 0) writer_.forget(lemmas_[premise]);
    };
    if (inference.start() == Inference::Start::Premise) release(inference.first_premise());
    for (const Resolution& resolution : inference.resolutions()) release(resolution.premise);
    for (const Lit literal : inference.merged()) merges_.release(literal);
    for (const ClauseId id : merged_premise_ids_) writer_.forget(id);
    merged_premise_ids_.clear();
    merged_premises_.clear();
  }

  ProofSignals& signals_;
  LemmaWriter& writer_;
  const CheckedProof& proof_;
  ListLemmas lists_;
  MergeLemmas merges_;
  CubeLemmas cubes_;
  KeyedVector<InferenceIndex, std::uint32_t> uses_;
  /// The handle of each conclusion.
  KeyedVector<InferenceIndex, ClauseId> lemmas_;
  /// The lemmas of `prove_merged_premise` for the inference at hand.
  Clauses merged_premises_;
  std::vector<ClauseId> merged_premise_ids_;
  VarMap<Lit> replacements_;
};

}  // namespace

void write_linear_proof(const CheckedProof& proof, const DecisionLists& lists, LemmaWriter& writer) {
  ProofSignals signals(proof, lists, writer);
  Translator(signals).run();
}

}  // namespace qwitness
