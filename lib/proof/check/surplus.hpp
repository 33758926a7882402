#pragma once

#include <cstdint>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "proof/check/recorder.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// What a chain may state beyond the clause that the checker derives for it.
///
/// A scheme lets the checker reduce literals that the solver has kept. Such a literal is surplus: the chain
/// held it and reduced it, or a premise stated it as surplus. Any other literal comes from nowhere.
class Surplus {
 public:
  Surplus(const Game& game, const Recorder& recorder) : recorder_(recorder), allowed_in_(2 * game.size()) {}

  /// These two tell of the step that is being checked.
  void note_premise(StepIndex premise) {
    for (const Lit literal : stated_[index(premise)]) allowed_in_[literal] = stamp();
  }
  void note_reduced(Literals removed) {
    for (const Lit literal : removed) {
      const Lit plain = recorder_.is_merged(literal) ? Lit(recorder_.variable_of(literal)) : literal;
      allowed_in_[plain] = stamp();
      if (plain != literal) allowed_in_[~plain] = stamp();
    }
  }

  /// Takes a stated literal that the derived clause lacks. False if it is no surplus.
  bool admit(Lit literal) {
    stated_.push(literal);
    return allowed_in_[literal] == stamp();
  }

  /// Must be called after each step, be it a chain or an axiom.
  void end_step() { stated_.close(); }

 private:
  std::uint32_t stamp() const { return static_cast<std::uint32_t>(stated_.size() + 1); }

  const Recorder& recorder_;
  LitMap<std::uint32_t> allowed_in_;
  /// The surplus that each step has stated.
  Clauses stated_;
};

}  // namespace qwitness
