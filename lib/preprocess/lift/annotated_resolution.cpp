#include "preprocess/lift/annotated_resolution.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "preprocess/lift/annotated_clause.hpp"
#include "preprocess/lift/witness_draft.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {
namespace {

std::vector<AnnotatedClause::Literal> resolvent_literals(const AnnotatedClause& first,
                                                         const AnnotatedClause& second, Signal pivot) {
  std::vector<AnnotatedClause::Literal> literals;
  for (const bool is_second : {false, true}) {
    for (const AnnotatedClause::Literal& literal : (is_second ? second : first).literals) {
      if (literal.name != (pivot ^ is_second)) literals.push_back(literal);
    }
  }
  std::ranges::sort(literals, {}, &AnnotatedClause::Literal::name);
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
  return literals;
}

/// Builds the moves and the lemma of a resolvent whose premises have different moves. The lemma is proved by
/// a case split on which premise is followed. Expansion i is that of `OpenExpansions`, where 0 is the
/// innermost.
///
/// `draft_.prove` and `resolvent.prove` add a RUP lemma. Its hints are listed in the order in which they
/// propagate, and `cite` appends the Tseitin clauses of gates to them.
class MoveMerger {
 public:
  MoveMerger(const AnnotatedClause& first, const AnnotatedClause& second, Signal pivot,
             OpenExpansions& expansions, WitnessDraft& draft)
      : first_(first), second_(second), pivot_(pivot), expansions_(expansions), draft_(draft) {}

  void merge_into(AnnotatedClause& resolvent) {
    const std::vector<Signal> moves = choose_moves();
    for (std::size_t i = 0; i < moves.size(); ++i)
      resolvent.append_move(draft_, expansions_.universal(i), moves[i]);

    Hints hints{prove_choices_exclusive()};
    for (std::size_t i = outer_.size(); i-- > 0;) cite(hints, {outer_[i].took_second});
    cite_premise(Which::First, resolvent, hints);
    hints = {resolvent.prove(draft_, hints, ~follows_first_), Hint::gate(follows_first_)};
    for (std::size_t i = outer_.size(); i-- > 0;) cite(hints, {outer_[i].took_first});
    cite_premise(Which::Second, resolvent, hints);
    resolvent.lemma = resolvent.prove(draft_, hints);
  }

 private:
  enum class Which : std::uint8_t { First, Second };

  /// The gates for one expanded universal that is left of the pivot. A premise is *taken* once it has been
  /// decided for.
  struct Outer {
    /// The named premise leaves the pivot's annotation here, and the other was not taken before.
    Signal first_leaves;
    Signal second_leaves;
    /// The resolvent's move leaves the annotation here.
    Signal leaves;
    /// If both leave it at once, the first is taken.
    Signal only_second_leaves;
    /// The named premise is taken here, or was before.
    Signal took_first;
    Signal took_second;
  };

  static void cite(Hints& hints, std::initializer_list<Signal> gates) {
    for (const Signal gate : gates) hints.push_back(Hint::gate(gate));
  }
  /// Converts between the number of an expansion and its position in `outer_`, either way.
  std::size_t mirrored(std::size_t i) const { return expansions_.count() - 1 - i; }

  std::vector<Signal> choose_moves() {
    const std::vector<bool> annotation = expansions_.annotation_of(pivot_);
    std::vector<Signal> moves(expansions_.count());
    std::size_t i = moves.size();
    for (; i > 0 && expansions_.is_right_of(pivot_, i - 1); --i) {
      const bool value = annotation[i - 1];
      const Signal first_differs = first_.moves[i - 1].move ^ value;
      const Signal second_differs = second_.moves[i - 1].move ^ value;
      Outer gates;
      gates.first_leaves = draft_.aig().create_and(~took_second_, first_differs);
      gates.second_leaves = draft_.aig().create_and(~took_first_, second_differs);
      gates.leaves = first_differs == second_differs
                         ? first_differs
                         : draft_.aig().create_or(gates.first_leaves, gates.second_leaves);
      gates.took_first = took_first_ = draft_.aig().create_or(took_first_, gates.first_leaves);
      gates.only_second_leaves = draft_.aig().create_and(~took_first_, gates.second_leaves);
      gates.took_second = took_second_ = draft_.aig().create_or(took_second_, gates.only_second_leaves);
      moves[i - 1] = gates.leaves ^ value;
      outer_.push_back(gates);
    }
    pivot_decides_ = draft_.aig().create_and(~took_second_, ~expansions_.original(pivot_));
    follows_first_ = draft_.aig().create_or(took_first_, pivot_decides_);
    while (i-- > 0)
      moves[i] = draft_.aig().create_ite(follows_first_, first_.moves[i].move, second_.moves[i].move);
    return moves;
  }

  /// The lemma (-follows_first, -took_second). If both premises were taken at some universal, both would have
  /// been at the one before it.
  Hint prove_choices_exclusive() {
    Hints hints;
    cite(hints, {pivot_decides_, follows_first_});
    for (std::size_t i = outer_.size(); i-- > 0;)
      cite(hints, {outer_[i].only_second_leaves, outer_[i].took_second, outer_[i].first_leaves,
                   outer_[i].took_first});
    return draft_.prove({~follows_first_, ~took_second_}, hints);
  }

  /// Appends lemmas which say: where the premise is followed, a play that deviates from its move for
  /// expansion i deviates from the resolvent's `own` move too.
  void prove_same_move(Which which, std::size_t i, const UniversalMove& own, Hints& lemmas) {
    const bool is_first = which == Which::First;
    const UniversalMove& theirs = (is_first ? first_ : second_).moves[i];
    if (theirs.move == own.move) return;
    Hints reasons;
    Signal is_not_followed = follows_first_ ^ is_first;
    if (mirrored(i) < outer_.size()) {
      const Outer& gates = outer_[mirrored(i)];
      is_not_followed = is_first ? gates.took_second : gates.took_first;
      cite(reasons, {is_not_followed, gates.first_leaves, gates.second_leaves, gates.leaves});
      if (is_first) cite(reasons, {gates.second_leaves, gates.took_first, gates.only_second_leaves});
    } else {
      cite_ite(draft_.aig(), own.move, reasons);
    }
    for (const auto& [their_gate, own_gate] :
         {std::pair(theirs.wrongly_true, own.wrongly_true), {theirs.wrongly_false, own.wrongly_false}}) {
      if (their_gate == always_false) continue;
      Hints hints{Hint::gate(their_gate), Hint::gate(own_gate)};
      append(hints, reasons);
      lemmas.push_back(draft_.prove({is_not_followed, ~their_gate, own_gate}, hints));
    }
  }

  /// Appends hints that refute the resolvent's lemma where this premise is followed. The play then agrees
  /// with the premise's moves, and no literal of the resolvent holds, so the premise's pivot literal does.
  /// But then neither premise has left the pivot's annotation, and the pivot's value has decided for the
  /// other premise.
  void cite_premise(Which which, const AnnotatedClause& resolvent, Hints& hints) {
    const AnnotatedClause& premise = which == Which::First ? first_ : second_;
    resolvent.cite_moves_downward(hints);
    for (std::size_t i = 0; i < expansions_.count(); ++i)
      prove_same_move(which, i, resolvent.moves[i], hints);
    premise.cite_moves_upward(hints);
    hints.push_back(premise.lemma);
    expansions_.cite_holding(pivot_ ^ (which == Which::Second), hints);
    for (std::size_t i = 0; i < outer_.size(); ++i) {
      const UniversalMove& own = resolvent.moves[mirrored(i)];
      const Outer& gates = outer_[i];
      if (!own.move.is_constant()) cite(hints, {own.wrongly_true, own.wrongly_false});
      cite(hints, {gates.leaves, gates.first_leaves, gates.second_leaves, gates.took_first,
                   gates.only_second_leaves, gates.took_second});
    }
    cite(hints, {pivot_decides_, follows_first_});
  }

  const AnnotatedClause& first_;
  const AnnotatedClause& second_;
  Signal pivot_;
  OpenExpansions& expansions_;
  WitnessDraft& draft_;
  /// From the outermost universal inward.
  std::vector<Outer> outer_;
  Signal took_first_ = always_false;
  Signal took_second_ = always_false;
  /// The second premise is not taken, and the first one's pivot literal is false.
  Signal pivot_decides_;
  Signal follows_first_;
};

}  // namespace

AnnotatedClause resolve_annotated(const AnnotatedClause& first, const AnnotatedClause& second, Signal pivot,
                                  OpenExpansions& expansions, WitnessDraft& draft) {
  AnnotatedClause resolvent{resolvent_literals(first, second, pivot), {}, {}};
  if (!first.is_ordinary() && !second.is_ordinary() &&
      !std::ranges::equal(first.moves, second.moves, {}, &UniversalMove::move, &UniversalMove::move)) {
    MoveMerger(first, second, pivot, expansions, draft).merge_into(resolvent);
    return resolvent;
  }
  // The moves need no choice. The pivot cannot hold in both signs, which gives the lemma.
  resolvent.moves = first.is_ordinary() ? second.moves : first.moves;
  Hints hints{first.lemma};
  if (!resolvent.is_ordinary()) expansions.cite_holding(pivot, hints);
  hints.push_back(second.lemma);
  if (!resolvent.is_ordinary()) expansions.cite_holding(~pivot, hints);
  resolvent.lemma = resolvent.prove(draft, hints);
  return resolvent;
}

}  // namespace qwitness
