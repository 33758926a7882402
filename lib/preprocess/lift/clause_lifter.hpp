#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/lift/needed_clauses.hpp"
#include "preprocess/lift/unfolding.hpp"
#include "preprocess/lift/versions.hpp"
#include "preprocess/lift/witness_draft.hpp"
#include "preprocess/map/map.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// The heart of *lifting*, which turns a witness for a preprocessed formula into one for the original
/// (lift.hpp). It makes one *pass* over the steps of a *map*, the preprocessor's reconstruction stack, which
/// are those of a QRAT proof and universal expansion. It writes to a *draft*, which is a circuit with RUP
/// lemmas over its *signals*, the literals of its nodes. At each point of the pass, every variable has a
/// signal, and every clause that is still needed has a lemma: the clause over those signals.
///
/// For a Herbrand witness the pass goes forward, and proves each formula from the one before it. For a Skolem
/// witness it goes backward, and proves each from the one after it. A step that is an implication in that
/// direction costs one RUP lemma. Any other step gives its pivot literal a new signal (Heule, Seidl and Biere
/// 2017). With `old` for the signal before the step in the order of the pass, and a condition c of the step:
///
///     an existential pivot     new = old | c
///     a universal pivot        old = new & !c      (`old` was open, and now `new` is)
///
/// A signal is *open* if it may be used but is not yet defined. So a universal's function is defined from the
/// top down, one step at a time. pivot_steps.cpp has the conditions, and expansion_steps.cpp the expansions.
class ClauseLifter {
 public:
  /// `wanted` are the clauses that must have a lemma at the end, and `signal_of` gives the signals at the
  /// start. For a Herbrand witness, those of universal variables must be open.
  ClauseLifter(const Map& map, Player winner, ClauseRefs wanted, WitnessDraft& draft,
               const std::function<Signal(Var)>& signal_of);

  /// Whether the clause is wanted, or the pass ever cites its lemma.
  bool needs(ClauseRef clause) const { return needed_.is_ever_needed(clause); }
  /// The literal's signal at the current point of the pass.
  Signal signal(Lit literal) const { return versions_.signal(literal); }
  /// Gives a clause its lemma. Before `run`, the caller does so for each needed clause of the start.
  void prove(ClauseRef clause, Hints& hints);
  /// Proves a clause of signals that is no clause of the map, and gives the hint that names the lemma. The
  /// hints may name clauses with the copies of a universal expansion (unfolding.hpp).
  Hint derive(Signals clause, Hints& hints) { return unfolding_.derive(clause, hints); }

  /// Makes the pass. A step that does not hold is a Rejection, now or when the lemmas are written.
  void run();

  /// Appends hints that act as the clause over the current signals.
  void cite(ClauseRef clause, Hints& hints) { versions_.cite(clause, hints); }
  /// A single hint that acts as the clause over the current signals. It is either an annotated clause of the
  /// `Unfolding`, or a lemma with all the signals.
  Hint current_lemma(ClauseRef clause);

 private:
  void lift_step();
  void set_lemma(ClauseRef clause, Hint lemma);
  void prove_from(ClauseRef clause, ClauseRefs premises);
  void lift_reduction(const MapStep& step);
  void lift_blocked(const MapStep& step);
  void lift_rat(const MapStep& step);
  void undo_expansion(const Expansion& expansion);
  void redo_expansion(const Expansion& expansion);

  std::vector<Lit> negated_outer_part(ClauseRef clause, const MapStep& step) const;
  /// The *partners*, which are the clauses with the negated pivot, that are needed after the current step.
  std::vector<ClauseRef> needed_partners(Lit pivot);
  std::vector<Lit> blocking_cube(const MapStep& step, ClauseRefs partners);
  /// Gives the pivot its new signal, by the equations above, and cites the gate of that equation.
  Hint flip(Lit pivot, Signal condition);

  const Map& map_;
  Player winner_;
  WitnessDraft& draft_;
  NeededClauses needed_;
  Versions versions_;
  Unfolding unfolding_;
  std::size_t step_ = 0;
  /// For each literal whose negation is ever a pivot: the clauses with it that have had a lemma.
  LitMap<std::vector<ClauseRef>> partners_;
  LitMap<std::uint8_t> is_pivot_;
  /// Scratch space that is 0 between steps. A step marks literals in it, some by their position in its
  /// condition, counted from 1.
  LitMap<std::uint32_t> marks_;
  Hints hints_;
};

}  // namespace qwitness
