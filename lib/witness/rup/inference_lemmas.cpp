#include "witness/rup/inference_lemmas.hpp"

#include <algorithm>
#include <cassert>

#include "circuit/signal.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/rup/proof_signals.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/or_trees.hpp"

namespace qwitness {

InferenceLemmas::InferenceLemmas(ProofSignals& signals)
    : signals_(signals),
      writer_(signals.writer()),
      lists_(signals),
      cubes_(signals),
      uses_(signals.proof().count_uses()),
      handles_(uses_.size()) {}

void InferenceLemmas::offer_constants(Literals axiom) {
  const Strategy& strategy = writer_.strategy();
  for (const Lit literal : axiom) {
    if (strategy.has_function(literal.var()) && strategy.signal(literal) == always_false)
      writer_.offer_link(literal.var());
  }
}

void InferenceLemmas::offer_axiom(const Inference& inference) {
  switch (inference.start()) {
    case Inference::Start::DefinitionClause: return offer_definition(inference);
    case Inference::Start::InitialCube: return cubes_.offer();
    default: return signals_.offer(writer_.goal_clause(inference.source()), inference.literals());
  }
}

/// The circuit computes a defined variable as its definition says, so each Tseitin clause of the definition
/// follows from those gates. A conjunction is built as the negated disjunction of its negated inputs.
void InferenceLemmas::offer_definition(const Inference& inference) {
  const Gate& gate = signals_.proof().game().definitions()[inference.source()];
  const Var output = gate.output.var();
  const Tree tree = signals_.lists().definition_trees[inference.source()];
  writer_.offer_link(output);
  if (gate.kind != Gate::Kind::And) {
    for (const Lit input : gate.inputs) writer_.offer_link(input.var());
    writer_.offer_ite(writer_.strategy().signals[output]);
  } else if (std::ranges::count(inference.literals(), gate.output) != 0) {
    // The long clause: all inputs are true, but the output is false.
    signals_.offer_tree_upwards(tree);
  } else {
    // A binary clause: the output is true, but this input is false.
    const Lit input = inference.literals()[inference.literals().front().var() == output ? 1 : 0];
    signals_.offer_path_upwards(tree, input.var());
  }
}

/// Forgets the conclusions that this inference was the last to need.
void InferenceLemmas::release_premises(const Inference& inference) {
  const auto release = [&](InferenceIndex premise) {
    assert(uses_[premise] > 0);
    if (--uses_[premise] == 0) writer_.forget(handles_[premise]);
  };
  if (!inference.is_axiom()) release(inference.first_premise());
  for (const Resolution& resolution : inference.resolutions()) release(resolution.premise);
}

}  // namespace qwitness
