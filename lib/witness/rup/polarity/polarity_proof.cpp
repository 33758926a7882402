#include "witness/rup/polarity/polarity_proof.hpp"

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/inference_lemmas.hpp"
#include "witness/rup/polarity/exclusion_lemmas.hpp"
#include "witness/rup/polarity/restriction_hints.hpp"
#include "witness/rup/proof_signals.hpp"
#include "witness/strategy/polarity/exclusions.hpp"
#include "witness/strategy/polarity/polarity_circuit.hpp"
#include "witness/strategy/polarity/restricted_proof.hpp"

namespace qwitness {
namespace {

using Change = RestrictedProof::Change;
using Choice = RestrictedProof::Choice;

/// Proves the conclusion of each inference in turn. No lemma can be written in the middle of another, so the
/// `prepare` functions first write the lemmas of all its resolutions, and collect them in `chain_`.
///
/// `writer_.prove(clause, offers)` writes a lemma and returns it with its id, as a `Fact`. The empty `Fact`
/// stands for a lemma that is not needed. `signals_.of` gives the signal of a literal. Offering *downwards*
/// leads from a gate's value to its operands, and *upwards* the other way.
class PolarityTranslator {
 public:
  PolarityTranslator(const PolarityCircuit& circuit, ProofSignals& signals)
      : circuit_(circuit),
        restricted_(circuit.restricted),
        signals_(signals),
        writer_(signals.writer()),
        literal_hints_(circuit, signals),
        exclusions_(circuit, writer_),
        inferences_(signals),
        results_(2 * signals.proof().game().size()) {}

  void run() {
    const CheckedProof& proof = signals_.proof();
    std::size_t step = 0;
    for (const InferenceIndex i : proof.indices()) {
      const Inference& inference = proof.inferences()[i];
      for (const Resolution& resolution : inference.resolutions()) {
        exclusions_.prove_at(step);
        prepare_resolution(step++, resolution.premise);
      }
      prepare_removal(i);
      inferences_.prove(i, conclusion(i), circuit_.reducible[index(i)], [&] { offer_chain(inference); });
      for (const ClauseId id : own_lemmas_) writer_.forget(id);
      own_lemmas_.clear();
      chain_.clear();
      chain_ids_.clear();
    }
  }

 private:
  Literals conclusion(InferenceIndex inference) const { return restricted_.conclusions[index(inference)]; }

  /// Offers the hints that lead from a false last resolvent back to a false first premise.
  void offer_chain(const Inference& inference) {
    for (std::size_t k = chain_.size(); k-- > 0;) writer_.offer(chain_ids_[k], chain_[k]);
    offer_conclusion(inference.first_premise());
  }

  void offer_conclusion(InferenceIndex proved) {
    signals_.offer(inferences_.handle(proved), conclusion(proved));
  }

  /// Makes a new lemma a hint of the chain, which will be offered before all that were added so far.
  void add_to_chain(const Fact& lemma) {
    if (lemma.id == ClauseId::None) return;
    chain_.add(lemma.signals);
    chain_ids_.push_back(lemma.id);
    own_lemmas_.push_back(lemma.id);
  }

  /// Adds the hints that lead from a false resolvent to a false running clause. They are offered in reverse,
  /// so the premise comes first.
  void prepare_resolution(std::size_t step, InferenceIndex premise) {
    const RestrictedProof::Step& resolution = restricted_.steps[step];
    const Signal takes_premise = resolution.takes_premise();
    const Fact keeps_one = prove_that_one_is_kept(step);
    for (const Change& change : restricted_.changes[step])
      add_to_chain(prove_inherited(step, change.in_running, change.result, ~takes_premise, keeps_one));
    writer_.forget(keeps_one.id);
    add_to_chain(prove_not_taken(step, resolution.pivot_in_running, ~takes_premise));
    prepare_premise(step, premise);
  }

  /// Adds the hints that lead from a false resolvent to "the premise is not taken".
  void prepare_premise(std::size_t step, InferenceIndex premise) {
    const RestrictedProof::Step& resolution = restricted_.steps[step];
    const Signal takes_premise = resolution.takes_premise();
    const Fact pivot = prove_not_taken(step, resolution.pivot_in_premise, takes_premise);
    add_to_chain(pivot);
    inherited_.clear();
    for (const Change& change : restricted_.changes[step]) {
      if (!change.in_premise.exists() || change.in_premise == change.result) continue;
      inherited_.push_back(
          prove_inherited(step, change.in_premise, change.result, takes_premise, /*keeps_one=*/{}));
      results_[restricted_.literal_of(change.result)] = change.result;
    }
    if (inherited_.empty()) {
      for (const Lit effective : conclusion(premise)) chain_.push(signals_.of(effective));
      chain_.close();
      chain_ids_.push_back(inferences_.handle(premise));
      return;
    }
    // While c is unknown, a false resolvent leaves two literals in each lemma (-t, -c, t'), so none is unit.
    // They are therefore folded into one lemma: the premise over the new effective literals, with -c for its
    // pivot literal.
    for (const Lit effective : conclusion(premise)) {
      const Lit result = std::exchange(results_[restricted_.literal_of(effective)], Lit());
      chain_.push(effective == resolution.pivot_in_premise
                      ? ~takes_premise
                      : signals_.of(result.exists() ? result : effective));
    }
    chain_.close();
    for (const Signal signal : chain_[chain_.size() - 1]) writer_.claim(signal);
    for (const Fact& lemma : inherited_) writer_.offer(lemma);
    writer_.offer(pivot);
    offer_conclusion(premise);
    chain_ids_.push_back(own_lemmas_.emplace_back(writer_.conclude()));
    for (const Fact& lemma : inherited_) writer_.forget(lemma.id);
  }

  /// The lemma (keeps_running, keeps_premise), by induction over the tests. With it, a resolution that does
  /// not take the premise has kept the running clause in every round.
  Fact prove_that_one_is_kept(std::size_t step) {
    Fact lemma;
    if (restricted_.choices[step].empty() || restricted_.changes[step].empty()) return lemma;
    for_each_choice(step, [&](const Choice& choice) {
      const Fact before = lemma;
      lemma = writer_.prove({choice.keeps_running, choice.keeps_premise}, [&] {
        writer_.offer(before);
        offer_upwards(choice, writer_);
      });
      writer_.forget(before.id);
    });
    return lemma;
  }

  /// The lemma (-pivot, -is_taken), for a parent's effective pivot literal. A tautology needs none.
  Fact prove_not_taken(std::size_t step, Lit pivot, Signal is_taken) {
    if (signals_.of(pivot) == ~is_taken) return {};
    return writer_.prove({~signals_.of(pivot), ~is_taken}, [&] {
      literal_hints_.offer_downwards(pivot);
      for_each_choice(step, [&](const Choice& choice) { offer_upwards(choice, writer_); });
    });
  }

  /// The lemma (-effective, -is_taken, result), for an effective literal of a parent and the one that it
  /// becomes in the resolvent.
  Fact prove_inherited(std::size_t step, Lit effective, Lit result, Signal is_taken, const Fact& keeps_one) {
    if (!effective.exists() || effective == result) return {};
    return writer_.prove({~signals_.of(effective), ~is_taken, signals_.of(result)}, [&] {
      literal_hints_.offer_downwards(effective);
      const std::span<const Choice> choices = restricted_.choices[step];
      if (!choices.empty()) {
        writer_.offer(keeps_one);
        offer_downwards(restricted_.steps[step].last, writer_);
        for (auto choice = choices.rbegin(); choice != choices.rend(); ++choice)
          offer_downwards(*choice, writer_);
      }
      literal_hints_.offer_upwards(result);
    });
  }

  /// Visits the choice of parents after each test of the resolution, and last the one by the pivot's value.
  template <class Visit>
  void for_each_choice(std::size_t step, Visit visit) const {
    for (const Choice& choice : restricted_.choices[step]) visit(choice);
    visit(restricted_.steps[step].last);
  }

  /// Adds the hints that lead from the literals that the decision lists falsify to false effective literals.
  /// `PolarityCircuit::reducible` has the former in the order of the latter.
  void prepare_removal(InferenceIndex i) {
    Literals reducible = circuit_.reducible[index(i)];
    for (const Lit effective : restricted_.removed[index(i)]) {
      prove_implies_reducible(effective, reducible.front(), /*exclusion=*/{});
      reducible = reducible.subspan(1);
    }
    std::size_t item = restricted_.removed_mixed.start(index(i));
    for (const RestrictedProof::Mixed mixed : restricted_.removed_mixed[index(i)]) {
      const ExclusionIndex exclusion = circuit_.exclusions.at_removal[item++];
      prove_implies_reducible(mixed.positive, reducible.front(), /*exclusion=*/{});
      prove_implies_reducible(mixed.negative, reducible.front(), exclusions_[exclusion]);
      exclusions_.release(exclusion);
      reducible = reducible.subspan(1);
    }
  }

  /// Adds the lemma (-effective, reducible) to the chain.
  void prove_implies_reducible(Lit effective, Lit reducible, const Fact& exclusion) {
    if (effective == reducible) return;
    add_to_chain(writer_.prove({~signals_.of(effective), signals_.of(reducible)}, [&] {
      literal_hints_.offer_downwards(effective);
      writer_.offer(exclusion);
      writer_.offer_ite(signals_.of(reducible));
    }));
  }

  const PolarityCircuit& circuit_;
  const RestrictedProof& restricted_;
  ProofSignals& signals_;
  LemmaWriter& writer_;
  EffectiveLiteralHints literal_hints_;
  ExclusionLemmas exclusions_;
  InferenceLemmas inferences_;

  /// The clauses that `offer_chain` will offer, last first.
  FlatLists<Signal> chain_;
  std::vector<ClauseId> chain_ids_;
  /// The clauses of `chain_` that were written for this inference alone, and are deleted after it.
  std::vector<ClauseId> own_lemmas_;
  /// The lemmas (-t, -c, t') of the current resolution.
  std::vector<Fact> inherited_;
  /// For each literal of the current premise whose effective literal changes, the new one.
  LitMap<Lit> results_;
};

}  // namespace

void write_polarity_proof(const CheckedProof& proof, const PolarityCircuit& circuit, LemmaWriter& writer) {
  ProofSignals signals(proof, circuit.lists, writer);
  PolarityTranslator(circuit, signals).run();
}

}  // namespace qwitness
