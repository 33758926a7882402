#pragma once

#include <cstdint>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/recorder.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// What a chain of resolutions in a trace may state beyond the clause that the checker derives for it.
///
/// The checker reduces fully after each resolution. Under a dependency scheme it may so remove literals that
/// the solver has kept, and states. Such a literal is *surplus*: the checker has reduced it in this chain, or
/// a premise has stated it as surplus. Any other literal would be a weakening, which is no rule. The checker
/// goes on with the clause that it has derived, so no later step rests on a surplus literal.
class Surplus {
 public:
  Surplus(const Game& game, const Recorder& recorder) : recorder_(recorder), allowed_in_(2 * game.size()) {}

  /// `note_premise` and `note_reduced` allow literals as surplus of the step that is being checked.
  void note_premise(StepIndex premise) {
    for (const Lit literal : stated_[index(premise)]) allowed_in_[literal] = stamp();
  }
  void note_reduced(Literals removed) {
    for_each_stated(recorder_, removed, [&](Lit literal) { allowed_in_[literal] = stamp(); });
  }

  /// Takes a stated literal that the derived clause lacks. Returns false if it is no surplus.
  bool admit(Lit literal) {
    stated_.push(literal);
    return allowed_in_[literal] == stamp();
  }

  /// Must be called after each step, be it a chain or an axiom.
  void end_step() { stated_.close(); }

 private:
  /// A number for the current step, so that `allowed_in_` needs no clearing.
  std::uint32_t stamp() const { return static_cast<std::uint32_t>(stated_.size() + 1); }

  const Recorder& recorder_;
  /// For each literal, the stamp of the latest step that may state it as surplus.
  LitMap<std::uint32_t> allowed_in_;
  /// The surplus that each step has stated.
  Clauses stated_;
};

}  // namespace qwitness
