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

/// Builds the moves and the lemma of a resolvent whose premises have different moves. A move m for the
/// universal u has the gates wrongly_true = u & !m and wrongly_false = !u & m, its *deviations*. A clause's
/// gate `followed` says that none of its moves has a true deviation, and its lemma is
///
///     (-followed, holds_1, ..., holds_n)
///
/// `resolvent.prove(draft, hints, side)` adds that lemma by RUP, with `side` as one more literal. Hints are
/// listed in the order in which they propagate, and these append them:
///
///     cite                  the Tseitin clauses of the given gates
///     cite_moves_downward   from a true `followed` to false deviations
///     cite_moves_upward     from false deviations to a true `followed`
///     cite_holding          from a literal that holds to its value in the play, and to the values that its
///                           annotation gives the universals
///
/// Moves are indexed by expansion, from the innermost universal outward, since that is the order of
/// expansion. `outer_` runs the other way, as its gates read those of the universals further out.
class MoveMerger {
 public:
  MoveMerger(const AnnotatedClause& first, const AnnotatedClause& second, Signal pivot,
             OpenExpansions& expansions, WitnessDraft& draft)
      : first_(first), second_(second), pivot_(pivot), expansions_(expansions), draft_(draft) {}

  void merge_into(AnnotatedClause& resolvent) {
    const std::vector<Signal> moves = choose_moves();
    for (std::size_t i = 0; i < moves.size(); ++i)
      resolvent.append_move(draft_, expansions_.universal(i), moves[i]);

    // Case 1, the lemma with -follows_first added. The second premise is then taken at no universal.
    Hints hints{prove_choices_exclusive()};
    for (std::size_t i = outer_.size(); i-- > 0;) cite(hints, {outer_[i].took_second});
    cite_premise(Which::First, resolvent, hints);
    hints = {resolvent.prove(draft_, hints, /*side=*/~follows_first_), Hint::gate(follows_first_)};
    // Case 2, the lemma itself. Case 1 makes follows_first false, so the first premise is taken nowhere.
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
      // At most one premise is taken, so with equal moves the OR equals `first_differs`. To use that signal
      // keeps the common move, which needs no lemma in `prove_same_move`.
      gates.leaves = first_differs == second_differs
                         ? first_differs
                         : draft_.aig().create_or(gates.first_leaves, gates.second_leaves);
      gates.took_first = took_first_ = draft_.aig().create_or(took_first_, gates.first_leaves);
      gates.only_second_leaves = draft_.aig().create_and(~took_first_, gates.second_leaves);
      gates.took_second = took_second_ = draft_.aig().create_or(took_second_, gates.only_second_leaves);
      moves[i - 1] = gates.leaves ^ value;
      outer_.push_back(gates);
    }
    pivot_picks_first_ = draft_.aig().create_and(~took_second_, ~expansions_.original(pivot_));
    follows_first_ = draft_.aig().create_or(took_first_, pivot_picks_first_);
    // The remaining universals are not left of the pivot, so their moves may read it.
    while (i-- > 0)
      moves[i] = draft_.aig().create_ite(follows_first_, first_.moves[i].move, second_.moves[i].move);
    return moves;
  }

  /// The lemma (-follows_first, -took_second). With both true, pivot_picks_first is false, so both premises
  /// are taken. Then both were at the universal before, and so on out to the start, where neither is.
  Hint prove_choices_exclusive() {
    Hints hints;
    cite(hints, {pivot_picks_first_, follows_first_});
    for (std::size_t i = outer_.size(); i-- > 0;)
      cite(hints, {outer_[i].only_second_leaves, outer_[i].took_second, outer_[i].first_leaves,
                   outer_[i].took_first});
    return draft_.prove({~follows_first_, ~took_second_}, hints);
  }

  /// Appends (is_not_followed, -the premise's deviation, the `own` deviation of the resolvent) for either
  /// deviation of expansion i. Its negation gives the two moves opposite values, which `reasons` refute. Left
  /// of the pivot, a premise counts as followed until the other is taken.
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
      // If the resolvent leaves and the first premise does not, `leaves` has only just made second_leaves
      // true. Cited again, that shows that the first was not taken, so the second is taken here: a conflict.
      // The second premise needs no such round, since a false took_first settles both operands of `leaves`.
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

  /// Appends hints that reach a conflict from the negation of the resolvent's lemma, where this premise is
  /// followed. The play then agrees with the premise's moves, and no literal of the resolvent holds, so by
  /// the premise's lemma its pivot literal does.
  void cite_premise(Which which, const AnnotatedClause& resolvent, Hints& hints) {
    const AnnotatedClause& premise = which == Which::First ? first_ : second_;
    resolvent.cite_moves_downward(hints);
    for (std::size_t i = 0; i < expansions_.count(); ++i)
      prove_same_move(which, i, resolvent.moves[i], hints);
    premise.cite_moves_upward(hints);
    hints.push_back(premise.lemma);
    expansions_.cite_holding(pivot_ ^ (which == Which::Second), hints);
    // The play agrees both with the pivot's annotation and with the resolvent's moves. So no move leaves the
    // annotation, neither premise is taken, and the true pivot literal decides for the other premise.
    for (std::size_t i = 0; i < outer_.size(); ++i) {
      const UniversalMove& own = resolvent.moves[mirrored(i)];
      const Outer& gates = outer_[i];
      if (!own.move.is_constant()) cite(hints, {own.wrongly_true, own.wrongly_false});
      cite(hints, {gates.leaves, gates.first_leaves, gates.second_leaves, gates.took_first,
                   gates.only_second_leaves, gates.took_second});
    }
    cite(hints, {pivot_picks_first_, follows_first_});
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
  Signal pivot_picks_first_;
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
