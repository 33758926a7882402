#include "rup/linear_proof.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "check/checked_proof.hpp"
#include "core/flat_lists.hpp"
#include "core/gate.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "rup/circuit_clauses.hpp"
#include "rup/cube_lemmas.hpp"
#include "rup/lemma_writer.hpp"
#include "rup/list_lemmas.hpp"
#include "rup/merge_lemmas.hpp"
#include "strategy/decision_lists.hpp"
#include "strategy/or_trees.hpp"
#include "strategy/strategy.hpp"

namespace qwitness {
namespace {

/// Proves the conclusion of each inference in turn.
class Translator {
 public:
  explicit Translator(CircuitClauses& circuit)
      : circuit_(circuit),
        writer_(circuit.writer()),
        proof_(circuit.proof()),
        lists_(circuit),
        merges_(circuit),
        cubes_(circuit),
        uses_(proof_.count_uses()),
        lemmas_(uses_.size()),
        replacements_(proof_.game().size()) {}

  void run() {
    for (InferenceIndex i{0}; index(i) < uses_.size(); i = InferenceIndex{index(i) + 1}) {
      const Inference& inference = proof_.inferences()[i];
      prepare_derivation(inference);
      if (inference.reduces()) {
        lemmas_[i] = prove_reduction(inference, circuit_.lists().conditions[i]);
      } else if (inference.start == Inference::Start::GoalClause && !inference.literals.empty()) {
        lemmas_[i] = ClauseId{inference.source + 1};
      } else {
        circuit_.claim(inference.literals);
        offer_derivation(inference);
        lemmas_[i] = writer_.conclude();
      }
      release_derivation(inference);
    }
  }

 private:
  ClauseId prove_reduction(const Inference& inference, Tree tree) {
    const Lit condition = circuit_.literal(circuit_.lists().trees.signal(tree, circuit_.lists().strategy));
    lists_.prepare(inference.reducible(), condition);
    const Fact unit = writer_.prove({condition}, [&] {
      circuit_.offer_tree_downwards(tree);
      lists_.offer(inference.reducible());
      offer_derivation(inference);
    });
    lists_.pass(unit);
    circuit_.claim(inference.conclusion());
    writer_.offer(unit);
    circuit_.offer_tree_upwards(tree);
    const ClauseId conclusion = writer_.conclude();
    writer_.forget(unit.id);
    return conclusion;
  }

  void prepare_derivation(const Inference& inference) {
    if (inference.start == Inference::Start::InitialCube) cubes_.prepare();
    std::size_t merged = 0;
    for (const Resolution& resolution : inference.resolutions) {
      if (resolution.merges > 0)
        prove_merged_premise(resolution, inference.merged.subspan(merged, resolution.merges));
      merged += resolution.merges;
    }
  }

  /// The premise with the new merged literals in place of its own is unit in the resolvent, as in a plain
  /// step.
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
    circuit_.claim(merged_premises_[merged_premise_ids_.size()]);
    for (const Lit literal : merged) merges_.offer_premise_side(literal);
    circuit_.offer(lemmas_[resolution.premise], premise);
    merged_premise_ids_.push_back(writer_.conclude());
  }

  /// The hints that reach a conflict once the clause before the reduction is false.
  void offer_derivation(const Inference& inference) {
    switch (inference.start) {
      case Inference::Start::Premise: return offer_chain(inference);
      case Inference::Start::GoalClause:
        return circuit_.offer(ClauseId{inference.source + 1}, inference.literals);
      case Inference::Start::DefinitionClause: return offer_definition(inference);
      case Inference::Start::InitialCube: return cubes_.offer();
    }
  }

  void offer_chain(const Inference& inference) {
    Literals merged = inference.merged;
    std::size_t merging_steps = merged_premise_ids_.size();
    for (auto step = inference.resolutions.rbegin(); step != inference.resolutions.rend(); ++step) {
      if (step->merges == 0) {
        offer_premise(step->premise);
        continue;
      }
      --merging_steps;
      circuit_.offer(merged_premise_ids_[merging_steps], merged_premises_[merging_steps]);
      for (const Lit literal : merged.last(step->merges)) merges_.offer_running_side(literal);
      merged = merged.first(merged.size() - step->merges);
    }
    offer_premise(inference.first_premise());
  }

  void offer_premise(InferenceIndex premise) {
    circuit_.offer(lemmas_[premise], proof_.inferences()[premise].conclusion());
  }

  void offer_definition(const Inference& inference) {
    const Gate& gate = proof_.game().definitions()[inference.source];
    const Var output = gate.output.var();
    const Tree tree = circuit_.lists().definition_trees[inference.source];
    circuit_.offer_link(output);
    if (gate.kind != Gate::Kind::And) {
      for (const Lit input : gate.inputs) circuit_.offer_link(input.var());
      circuit_.offer_choice(circuit_.literal(circuit_.lists().strategy.signals[output]));
    } else if (std::ranges::count(inference.literals, gate.output) != 0) {
      circuit_.offer_tree_upwards(tree);
    } else {
      const Lit input = inference.literals[inference.literals.front().var() == output ? 1 : 0];
      circuit_.offer_path_upwards(tree, input.var());
    }
  }

  void release_derivation(const Inference& inference) {
    const auto release = [&](InferenceIndex premise) {
      if (--uses_[premise] == 0) writer_.forget(lemmas_[premise]);
    };
    if (inference.start == Inference::Start::Premise) release(inference.first_premise());
    for (const Resolution& resolution : inference.resolutions) release(resolution.premise);
    for (const Lit literal : inference.merged) merges_.release(literal);
    for (const ClauseId id : merged_premise_ids_) writer_.forget(id);
    merged_premise_ids_.clear();
    merged_premises_.clear();
  }

  CircuitClauses& circuit_;
  LemmaWriter& writer_;
  const CheckedProof& proof_;
  ListLemmas lists_;
  MergeLemmas merges_;
  CubeLemmas cubes_;
  KeyedVector<InferenceIndex, std::uint32_t> uses_;
  KeyedVector<InferenceIndex, ClauseId> lemmas_;
  Clauses merged_premises_;
  std::vector<ClauseId> merged_premise_ids_;
  VarMap<Lit> replacements_;
};

}  // namespace

void write_linear_proof(const CheckedProof& proof, const DecisionLists& lists, const Layout& layout,
                        LemmaSink& sink) {
  CircuitClauses circuit(proof, lists, layout, sink);
  Translator(circuit).run();
}

}  // namespace qwitness
