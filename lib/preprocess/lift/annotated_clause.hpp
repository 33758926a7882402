#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "preprocess/lift/witness_draft.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

// Universal expansion makes copies of existential variables. As in the calculus ∀Exp+Res, each copy has an
// *annotation*: the values, under which it was made, of the expanded universals that are left of it.
//
// These types serve to extract Herbrand functions for the expanded universals (unfolding.hpp). They write to
// a `WitnessDraft`, a circuit with RUP lemmas over its *signals*, the literals of its nodes. A *play* is an
// assignment to the variables of the original formula, and so gives no value to a copy.

/// A move for one expanded universal, as a function of the play, with gates that compare the two.
struct UniversalMove {
  Signal move;
  /// The universal is true though the move is false, and false though the move is true.
  Signal wrongly_true;
  Signal wrongly_false;
  /// The universal equals the move.
  Signal agrees;
  /// The play agrees with this move, and with those before it in the clause's list.
  Signal followed;
};

/// A clause over copies of variables, with a partial strategy for the expanded universals (Schlaipfer,
/// Slivovsky, Weissenbacher and Zuleger 2020).
///
/// Its lemma says: if the play follows the moves, then some literal *holds*, which means that the literal's
/// original is true and the play agrees with its annotation. A clause without moves is *ordinary*: it is
/// simply true in every play.
struct AnnotatedClause {
  struct Literal {
    /// The literal of the copy, on which resolution works. It has no value in a play.
    Signal name;
    /// The gate that says that the literal holds.
    Signal holds;
    bool operator==(const Literal&) const = default;
  };

  std::vector<Literal> literals;
  /// Move i is for expansion i of `OpenExpansions`. The later expansions may have no move yet.
  std::vector<UniversalMove> moves;
  Hint lemma;

  bool is_ordinary() const { return moves.empty(); }
  Signal followed() const { return moves.empty() ? always_true : moves.back().followed; }
  void append_move(WitnessDraft& draft, Signal universal, Signal move);
  /// Append the hints that lead from a true `followed` down to a false `wrongly_true` and `wrongly_false` of
  /// each move, or up from there.
  void cite_moves_downward(Hints& hints) const;
  void cite_moves_upward(Hints& hints) const;
  /// Proves the lemma (-followed, holds_1, ..., holds_n, side), for the caller to store.
  Hint prove(WitnessDraft& draft, const Hints& hints, Signal side = always_false) const;
};

/// The *open* expansions, whose copies may still occur in clauses, and those copies. The expansions are
/// numbered from 0 in the order of their making, so from the innermost universal outward. A variable that is
/// right of an expanded universal but was not copied counts as the copy for false.
class OpenExpansions {
 public:
  explicit OpenExpansions(WitnessDraft& draft) : draft_(draft) {}

  std::size_t count() const { return open_.size(); }
  Signal universal(std::size_t i) const { return open_[i].universal; }
  void open(Signal universal, std::uint32_t block) { open_.push_back({universal, block}); }
  void close_all();

  /// Tells the quantifier block of a variable's signal. Any other signal counts as left of every universal.
  void place(Signal variable, std::uint32_t block) { variable_at(variable.node()).block = block; }
  /// Whether the literal is right of the universal of expansion i.
  bool is_right_of(Signal literal, std::size_t i) const;
  /// Whether the literal is *inner*: it is right of some expanded universal, and so has an annotation.
  bool is_inner(Signal literal) const { return count() > 0 && is_right_of(literal, count() - 1); }
  /// The literal's copy for the case that the last expansion's universal is true. It is made on first use.
  Signal copy(Signal literal);
  /// The literal of the variable from which all its copies come.
  Signal original(Signal literal) const;
  /// For each expansion, whether the literal is a copy for true.
  std::vector<bool> annotation_of(Signal literal) const;

  /// The instance of a clause under the expansions for which it has no move yet. The move for the last one is
  /// `value`, and that for any other is false.
  AnnotatedClause annotate(const AnnotatedClause& clause, bool value);
  /// Cites the gates that lead from the literal's `holds` down to its original and to the universals.
  void cite_holding(Signal literal, Hints& hints);

 private:
  struct Expanded {
    Signal universal;
    std::uint32_t block;
  };
  struct Variable {
    std::uint32_t block = 0;
    /// For a copy: what it was made of, and by which expansion, counting the closed ones too.
    Node source = {};
    std::size_t expansion = 0;
    Node latest_copy = {};
  };

  Variable& variable_at(Node node);
  bool is_copy(Node node) const {
    return index(node) < variables_.size() && variables_[node].source != Node{};
  }

  WitnessDraft& draft_;
  std::vector<Expanded> open_;
  std::size_t closed_count_ = 0;
  NodeMap<Variable> variables_;
};

}  // namespace qwitness
