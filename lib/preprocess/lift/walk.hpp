#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/lift/needs.hpp"
#include "preprocess/lift/sketch.hpp"
#include "preprocess/lift/unfolding.hpp"
#include "preprocess/lift/versions.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Carries the lemmas of clauses through the steps of a map: forward for a Herbrand witness, and backward for
/// a Skolem witness. Between two steps, each clause that the walk still needs has a lemma.
///
/// A step that is an implication in the direction of the walk costs one lemma. Any other gives its pivot a
/// new signal. An existential one is made of the signal before. A universal one is open, and the signal
/// before is made of it.
class Walk {
 public:
  /// `wanted` are the clauses that must hold at the end, and `signal_of` gives the signals at the start. For
  /// a Herbrand witness, those of universal variables must be open.
  Walk(const Map& map, Player winner, ClauseRefs wanted, Sketch& sketch,
       const std::function<Signal(Var)>& signal_of);

  bool needs(ClauseRef clause) const { return needs_.is_ever_needed(clause); }
  Signal signal(Lit literal) const { return versions_.signal(literal); }
  /// Gives a clause its lemma.
  void prove(ClauseRef clause, Premises& hints);
  /// Like `Unfolding::derive`.
  Premise derive(Signals clause, Premises& hints) { return unfolding_.derive(clause, hints); }

  /// A step that does not hold is a Rejection, now or when the lemmas are written.
  void run();

  void cite(ClauseRef clause, Premises& hints) { versions_.cite(clause, hints); }
  /// A lemma of the clause over the current signals. Unless it is `Copied`, it has all of them.
  Premise current_lemma(ClauseRef clause);

 private:
  void lift_step();
  void settle(ClauseRef clause, Premise lemma);
  void prove_from(ClauseRef clause, ClauseRefs premises);
  void lift_reduction(const MapStep& step);
  void lift_blocked(const MapStep& step);
  void lift_rat(const MapStep& step);
  void undo(const Expansion& expansion);
  void redo(const Expansion& expansion);

  /// The negations of the clause's outer part.
  std::vector<Lit> negated_outer_part(ClauseRef clause, const MapStep& step) const;
  std::vector<ClauseRef> needed_partners(Lit pivot);
  /// Gives the pivot its new signal, and returns the gate that says: the new one is the old one where the
  /// condition is false. Elsewhere the new one is true if existential, and the old one false if universal.
  Premise flip(Lit pivot, Signal condition);

  const Map& map_;
  Player winner_;
  Sketch& sketch_;
  Needs needs_;
  Versions versions_;
  Unfolding unfolding_;
  std::size_t step_ = 0;
  /// For each literal whose negation is ever a pivot: the clauses with it that have had a lemma.
  LitMap<std::vector<ClauseRef>> partners_;
  LitMap<std::uint8_t> is_pivot_;
  /// Scratch: one more than the literal's position in the condition of the current step.
  LitMap<std::uint32_t> leaf_of_;
  Premises hints_;
};

}  // namespace qwitness
