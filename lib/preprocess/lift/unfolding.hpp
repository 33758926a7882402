#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "preprocess/lift/annotated_clause.hpp"
#include "preprocess/lift/witness_draft.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// Extracts the Herbrand functions of expanded universals from RUP lemmas about the copies that expansion
/// made. It writes to a `WitnessDraft`: a circuit with RUP lemmas over its *signals*, in which a node may be
/// *open*, or used before it is defined.
///
/// Those functions are known for resolution proofs only. So a lemma that cites a clause with copies is
/// *unfolded* into the resolution steps of its unit propagation, each of which gives an `AnnotatedClause`: a
/// clause over copies, with a *move* for each expanded universal. An *ordinary* clause needs no moves. A
/// resolvent that has no *inner* literal left, none right of an expanded universal, is *cut*: wherever it is
/// false the universals play its moves, and so it is true in every play, and an ordinary clause again.
/// Without cuts, k nested expansions would cost 2^k.
///
/// The function of each universal is the decision list of these cuts, and false at its end. Lemmas must speak
/// of the list while its later entries are still unknown, so it ends in an open node, and cannot be a
/// `MultiOutputList`.
class Unfolding {
 public:
  explicit Unfolding(WitnessDraft& draft) : draft_(draft), expansions_(draft) {}

  /// Tells the quantifier block of a signal. Each signal of an existential variable needs that.
  void place(Signal variable, std::uint32_t block) { expansions_.place(variable, block); }

  /// Proves the clause, or a stronger one, by RUP, and gives the hint that names the lemma. That hint and the
  /// given ones may be of the kind `Deferred`, which names an annotated clause.
  Hint derive(Signals clause, Hints& hints);

  /// Begins an expansion. The universal's signal must be open, and is this object's to define from now on.
  void expand(Signal universal, std::uint32_t block);
  /// The literal's copy for the case that the universal that was expanded last is true.
  Signal copy(Signal literal) { return expansions_.copy(literal); }
  /// The instance of the clause for this value of the universal that was expanded last.
  Hint instance(Hint clause, bool value);
  /// Closes all expansions, which are *open* from `expand` until then, and ends their decision lists. Only
  /// clauses whose moves are all false can be cited afterwards.
  void close();

 private:
  /// The open node for the entries that a universal's list has yet to get. All earlier entries have been
  /// proved never to apply, so there are the lemmas (-universal, tail) and (universal, -tail).
  struct Tail {
    Signal signal;
    Hint implied = {};
    Hint implies = {};
  };
  /// A clause that was unit or false among the hints of a lemma.
  struct Reason {
    Hint hint;
    /// The literal that it propagated, or the constant false if it is the conflict.
    Signal unit;
    /// For the hint of a gate: which of its three Tseitin clauses is meant.
    std::array<Signal, 3> clause = {};
  };

  /// Whether the hint names an annotated clause of the open expansions.
  bool is_annotated(Hint hint) const {
    return hint.kind() == Hint::Kind::Deferred && hint.position() >= first_open_;
  }
  /// For a clause of expansions that are closed, the ordinary lemma that it has become.
  Hint ordinary(Hint hint) const;
  Hint unfold(Signals clause, const Hints& hints);
  void assume_false(Signal signal);
  /// These two note a reason if the clause is unit or false, and say whether it is false.
  bool propagate(Hint hint);
  template <class Clause, class SignalOf>
  bool propagate(const Clause& clause, SignalOf signal_of, Reason reason);
  AnnotatedClause load(const Reason& reason);
  /// Gives the clause a move for each open expansion, unless it is ordinary and has no inner literal.
  void complete_moves(AnnotatedClause& clause);
  bool has_inner_literal(const AnnotatedClause& clause) const;
  /// Cuts the clause if it can, and else stores it.
  Hint keep(AnnotatedClause clause);
  Hint cut(const AnnotatedClause& clause);

  WitnessDraft& draft_;
  OpenExpansions expansions_;
  /// One for each open expansion.
  std::vector<Tail> tails_;
  /// Those before `first_open_` belong to closed expansions, and keep only their lemma.
  std::vector<AnnotatedClause> clauses_;
  std::size_t first_open_ = 0;
  /// The state of unit propagation for the lemma being unfolded.
  KeyedVector<Signal, std::uint8_t> is_false_;
  std::vector<Signal> falsified_;
  std::vector<Reason> reasons_;
};

}  // namespace qwitness
