#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/spill.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// A proof that one player wins a `CircuitQbf`. Like QU-resolution with definitions, it assumes that the
/// opponent's *objective* holds, which is the matrix or its negation, and derives the empty clause by two
/// rules:
///
///   - *RUP*: a lemma over the signals of the graph follows from its hints by unit propagation.
///   - *Reduction*: let a *condition* c read only quantifier levels before l. If c and a move of the winner
///     at level l lead to a conflict, derive the lemma (-c).
///
/// The reductions of a level, in their order, are a decision list for its variables: play the move of the
/// first reduction whose condition is true (Balabanov and Jiang 2012). Each reduction can count on its move
/// being played, since all earlier conditions have been proved false.
///
/// A reduction may have a *guard* g, and then derives (-c, g). Those with the same guard form a list of their
/// own, which need be right only where g is false. No two lists may set the same variable.
///
/// A variable may also be *defined*: it is then given a function outright, and is the same signal as that in
/// the witness.
///
/// Nothing is checked here. The witness that is made of the proof is validated.
class ReductionProof {
 public:
  struct Reduction {
    QuantifierLevel level;
    Signal condition;
    Signal guard;
    /// The lemma (-condition, guard).
    Hint lemma = {};
  };
  /// What a reduction gives one variable. A hint of the kind `Deferred` is the position of one of these.
  struct Assignment {
    std::uint32_t reduction;
    /// A positive input, and a signal of the earlier quantifier levels.
    Signal variable;
    Signal value;
  };

  struct Definition {
    Signal variable;
    Signal function;
  };

  /// The graph must outlive this. The spill area is for the lemmas, and for those of the witness.
  ReductionProof(const WideAig& graph, const Spill& spill) : lemmas(spill), graph_(graph), spill_(spill) {}

  /// Reductions do not nest. Each lemma until `end_reduction` gets the guard too.
  void begin_reduction(QuantifierLevel level, Signal condition, Signal guard = always_false);
  /// Adds to the move of the current reduction. The hint says: where the condition is true, the literal
  /// equals the value. Only lemmas of this reduction may cite it, and they must have the negated condition.
  Hint assign(Signal literal, Signal value);
  /// Takes the hints that lead from the condition to a conflict, and gives the lemma of the reduction.
  Hint end_reduction(std::span<const Hint> hints);

  /// For a positive input of the winner's, which no reduction sets or reads. The function may read the
  /// variables that are not of a later quantifier level, but of the defined ones only those that were defined
  /// before.
  void define(Signal variable, Signal function) { definitions_.push_back({variable, function}); }

  const Spill& spill() const { return spill_; }
  const std::vector<Reduction>& reductions() const { return reductions_; }
  const std::vector<Assignment>& assignments() const { return assignments_; }
  const std::vector<Definition>& definitions() const { return definitions_; }

  /// The clauses that the lemmas may cite as given are the *goal clauses*, which say that the opponent wins
  /// (core/formula.hpp). Where a goal clause has a variable of the winner, it acts on that variable's
  /// function.
  Derivation lemmas;

 private:
  bool is_within_reduction() const { return !reductions_.empty() && !reductions_.back().lemma.exists(); }

  const WideAig& graph_;
  Spill spill_;
  std::vector<Reduction> reductions_;
  std::vector<Assignment> assignments_;
  std::vector<Definition> definitions_;
};

}  // namespace qwitness
