#include "witness/rup/linear_proof.hpp"

#include <cassert>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/inference_lemmas.hpp"
#include "witness/rup/merge_lemmas.hpp"
#include "witness/rup/proof_signals.hpp"
#include "witness/strategy/decision_lists.hpp"

namespace qwitness {
namespace {

/// Proves the conclusion of each inference in turn. It supplies the hints for resolutions, and leaves axioms
/// and reductions to `InferenceLemmas`.
///
/// A lemma is written by `claim`, which assumes it false, `offer` for its hints, and `conclude`, which gives
/// its id. `forget` deletes it.
class Translator {
 public:
  explicit Translator(ProofSignals& signals)
      : signals_(signals),
        writer_(signals.writer()),
        proof_(signals.proof()),
        inferences_(signals),
        merges_(signals),
        replacements_(proof_.game().size()) {}

  void run() {
    const bool has_merges = !proof_.merges().empty();
    for (const InferenceIndex i : proof_.indices()) {
      const Inference& inference = proof_.inferences()[i];
      if (has_merges) prepare_merges(inference);
      inferences_.prove(i, inference.conclusion(), inference.reducible(), [&] { offer_chain(inference); });
      if (has_merges) release_merges(inference);
    }
  }

 private:
  /// Writes the lemmas that `offer_chain` will cite, since none can be written in the middle of another.
  void prepare_merges(const Inference& inference) {
    Literals merged = inference.merged();
    for (const Resolution& resolution : inference.resolutions()) {
      if (resolution.merges > 0) prove_merged_premise(resolution, merged.first(resolution.merges));
      merged = merged.subspan(resolution.merges);
    }
  }

  /// For a resolution that merges, writes the premise with the new merged literals in place of its own.
  /// Unlike the premise itself, that lemma is unit once the resolvent is false. It holds since its pivot
  /// literal selects the premise's phase.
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
    signals_.offer(inferences_.handle(resolution.premise), premise);
    merged_premise_ids_.push_back(writer_.conclude());
  }

  /// Offers the hints that lead from a false last resolvent back to a false first premise.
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
    signals_.offer(inferences_.handle(premise), proof_.inferences()[premise].conclusion());
  }

  void release_merges(const Inference& inference) {
    for (const Lit literal : inference.merged()) merges_.release(literal);
    for (const ClauseId id : merged_premise_ids_) writer_.forget(id);
    merged_premise_ids_.clear();
    merged_premises_.clear();
  }

  ProofSignals& signals_;
  LemmaWriter& writer_;
  const CheckedProof& proof_;
  InferenceLemmas inferences_;
  MergeLemmas merges_;
  /// The lemmas of `prove_merged_premise` for the current inference, and their ids.
  Clauses merged_premises_;
  std::vector<ClauseId> merged_premise_ids_;
  /// The new merged literal of each variable, within `prove_merged_premise`. Empty between its calls.
  VarMap<Lit> replacements_;
};

}  // namespace

void write_linear_proof(const CheckedProof& proof, const DecisionLists& lists, LemmaWriter& writer) {
  ProofSignals signals(proof, lists, writer);
  Translator(signals).run();
}

}  // namespace qwitness
