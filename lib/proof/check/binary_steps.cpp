#include "proof/check/binary_steps.hpp"

#include <array>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/step_sink.hpp"

namespace qwitness {
namespace {

class BinaryStepWriter {
 public:
  BinaryStepWriter(const CheckedProof& proof, StepSink& sink)
      : proof_(proof), sink_(sink), steps_(proof.inferences().size()), in_clause_(2 * proof.game().size()) {}

  StepId run() {
    const auto& inferences = proof_.inferences();
    for (const InferenceIndex i : proof_.indices()) {
      if (!inferences[i].is_axiom()) continue;
      assign(inferences[i].literals());
      steps_[i] = sink_.add(clause_, {});
    }
    for (const InferenceIndex i : proof_.indices()) {
      steps_[i] = derive(inferences[i], steps_[i]);
    }
    return steps_.back();
  }

 private:
  /// Writes the resolutions and the reduction of an inference, and returns the step with its conclusion.
  /// `axiom` is the step that it starts from if it is an axiom.
  StepId derive(const Inference& inference, StepId axiom) {
    StepId step = axiom;
    if (!inference.is_axiom()) {
      step = steps_[inference.first_premise()];
      assign(proof_.inferences()[inference.first_premise()].conclusion());
    }
    for (const Resolution& resolution : inference.resolutions()) {
      insert(proof_.inferences()[resolution.premise].conclusion());
      std::erase_if(clause_, [&](Lit literal) { return literal.var() == resolution.pivot.var(); });
      in_clause_[resolution.pivot] = in_clause_[~resolution.pivot] = 0;
      step = sink_.add(clause_, std::array{step, steps_[resolution.premise]});
    }
    if (!inference.reduces()) return step;
    assign(inference.conclusion());
    return sink_.add(clause_, std::array{step});
  }

  void assign(Literals literals) {
    for (const Lit literal : clause_) in_clause_[literal] = 0;
    clause_.clear();
    insert(literals);
  }

  void insert(Literals literals) {
    for_each_stated(proof_, literals, [&](Lit literal) {
      if (in_clause_[literal] == 0) clause_.push_back(literal);
      in_clause_[literal] = 1;
    });
  }

  const CheckedProof& proof_;
  StepSink& sink_;
  /// The latest step that was written for each inference.
  KeyedVector<InferenceIndex, StepId> steps_;
  /// The clause of the latest step. `in_clause_` marks its literals.
  std::vector<Lit> clause_;
  LitMap<std::uint8_t> in_clause_;
};

}  // namespace

StepId write_binary_steps(const CheckedProof& proof, StepSink& sink) {
  return BinaryStepWriter(proof, sink).run();
}

}  // namespace qwitness
