#include "preprocess/lift/copy_resolution.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "preprocess/lift/copied_clause.hpp"
#include "preprocess/lift/sketch.hpp"

namespace qwitness {
namespace {

std::vector<CopiedClause::Literal> resolvent_literals(const CopiedClause& first, const CopiedClause& second,
                                                      Signal pivot) {
  std::vector<CopiedClause::Literal> literals;
  for (const CopiedClause* premise : {&first, &second}) {
    for (const CopiedClause::Literal& literal : premise->literals) {
      if (literal.name != (pivot ^ (premise == &second))) literals.push_back(literal);
    }
  }
  std::ranges::sort(literals, {}, &CopiedClause::Literal::name);
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
  return literals;
}

/// The case in which the premises have different moves.
class MoveMerger {
 public:
  MoveMerger(const CopiedClause& first, const CopiedClause& second, Signal pivot, Copies& copies,
             Sketch& sketch)
      : first_(first), second_(second), pivot_(pivot), copies_(copies), sketch_(sketch) {}

  void merge_into(CopiedClause& resolvent) {
    const std::vector<Signal> moves = choose_moves();
    for (std::size_t level = 0; level < moves.size(); ++level)
      resolvent.append_level(sketch_, copies_.universal(level), moves[level]);

    Premises hints{prove_choices_exclusive()};
    for (std::size_t i = outer_.size(); i-- > 0;) cite(hints, {outer_[i].took_second});
    cite_premise(Which::First, resolvent, hints);
    hints = {resolvent.prove(sketch_, hints, ~follows_first_), Premise::gate(follows_first_)};
    for (std::size_t i = outer_.size(); i-- > 0;) cite(hints, {outer_[i].took_first});
    cite_premise(Which::Second, resolvent, hints);
    resolvent.lemma = resolvent.prove(sketch_, hints);
  }

 private:
  enum class Which : std::uint8_t { First, Second };

  /// The gates of a level left of the pivot.
  struct Outer {
    /// This premise leaves the pivot's moves here, and the other was not taken before.
    Signal first_leaves;
    Signal second_leaves;
    /// The resolvent leaves them here.
    Signal leaves;
    Signal only_second_leaves;
    /// This premise is taken here, or was before.
    Signal took_first;
    Signal took_second;
  };

  static void cite(Premises& hints, std::initializer_list<Signal> gates) {
    for (const Signal gate : gates) {
      if (!gate.is_constant()) hints.push_back(Premise::gate(gate));
    }
  }
  std::size_t level_of(std::size_t outer) const { return copies_.depth() - 1 - outer; }

  std::vector<Signal> choose_moves() {
    const std::vector<bool> copied_under = copies_.moves_of(pivot_);
    std::vector<Signal> moves(copies_.depth());
    std::size_t level = moves.size();
    for (; level > 0 && copies_.is_right_of(pivot_, level - 1); --level) {
      const bool value = copied_under[level - 1];
      const Signal first_differs = first_.levels[level - 1].move ^ value;
      const Signal second_differs = second_.levels[level - 1].move ^ value;
      Outer gates;
      gates.first_leaves = sketch_.create_and(~took_second_, first_differs);
      gates.second_leaves = sketch_.create_and(~took_first_, second_differs);
      gates.leaves = first_differs == second_differs
                         ? first_differs
                         : sketch_.create_or(gates.first_leaves, gates.second_leaves);
      gates.took_first = took_first_ = sketch_.create_or(took_first_, gates.first_leaves);
      gates.only_second_leaves = sketch_.create_and(~took_first_, gates.second_leaves);
      gates.took_second = took_second_ = sketch_.create_or(took_second_, gates.only_second_leaves);
      moves[level - 1] = gates.leaves ^ value;
      outer_.push_back(gates);
    }
    pivot_decides_ = sketch_.create_and(~took_second_, ~copies_.real(pivot_));
    follows_first_ = sketch_.create_or(took_first_, pivot_decides_);
    while (level-- > 0)
      moves[level] =
          sketch_.create_ite(follows_first_, first_.levels[level].move, second_.levels[level].move);
    return moves;
  }

  /// (-follows_first, -took_second). If both premises were taken at a level, both were at the one before.
  Premise prove_choices_exclusive() {
    Premises hints;
    cite(hints, {pivot_decides_, follows_first_});
    for (std::size_t i = outer_.size(); i-- > 0;)
      cite(hints, {outer_[i].only_second_leaves, outer_[i].took_second, outer_[i].first_leaves,
                   outer_[i].took_first});
    return sketch_.prove({~follows_first_, ~took_second_}, hints);
  }

  /// Where the premise is followed, a play that leaves its move at this level leaves the resolvent's too.
  void prove_same_move(Which which, std::size_t level, const LevelMove& own, Premises& lemmas) {
    const bool is_first = which == Which::First;
    const LevelMove& theirs = (is_first ? first_ : second_).levels[level];
    if (theirs.move == own.move) return;
    Premises reasons;
    Signal is_not_followed = follows_first_ ^ is_first;
    if (level_of(level) < outer_.size()) {
      const Outer& gates = outer_[level_of(level)];
      is_not_followed = is_first ? gates.took_second : gates.took_first;
      cite(reasons, {is_not_followed, gates.first_leaves, gates.second_leaves, gates.leaves});
      if (is_first) cite(reasons, {gates.second_leaves, gates.took_first, gates.only_second_leaves});
    } else {
      sketch_.cite_choice(own.move, reasons);
    }
    for (const auto& [their_gate, own_gate] :
         {std::pair(theirs.above, own.above), {theirs.below, own.below}}) {
      if (their_gate == always_false) continue;
      Premises hints{Premise::gate(their_gate), Premise::gate(own_gate)};
      hints.insert(hints.end(), reasons.begin(), reasons.end());
      lemmas.push_back(sketch_.prove({is_not_followed, ~their_gate, own_gate}, hints));
    }
  }

  /// The play follows this premise, so its pivot literal is met. But then neither premise has left the
  /// pivot's moves, and the pivot's value has decided for the other one.
  void cite_premise(Which which, const CopiedClause& resolvent, Premises& hints) {
    const CopiedClause& premise = which == Which::First ? first_ : second_;
    resolvent.cite_downward(hints);
    for (std::size_t level = 0; level < copies_.depth(); ++level)
      prove_same_move(which, level, resolvent.levels[level], hints);
    premise.cite_upward(hints);
    hints.push_back(premise.lemma);
    copies_.cite_meeting(pivot_ ^ (which == Which::Second), hints);
    for (std::size_t i = 0; i < outer_.size(); ++i) {
      const LevelMove& own = resolvent.levels[level_of(i)];
      const Outer& gates = outer_[i];
      if (!own.move.is_constant()) cite(hints, {own.above, own.below});
      cite(hints, {gates.leaves, gates.first_leaves, gates.second_leaves, gates.took_first,
                   gates.only_second_leaves, gates.took_second});
    }
    cite(hints, {pivot_decides_, follows_first_});
  }

  const CopiedClause& first_;
  const CopiedClause& second_;
  Signal pivot_;
  Copies& copies_;
  Sketch& sketch_;
  /// From the outermost level inward.
  std::vector<Outer> outer_;
  Signal took_first_ = always_false;
  Signal took_second_ = always_false;
  Signal pivot_decides_;
  Signal follows_first_;
};

}  // namespace

CopiedClause resolve_copies(const CopiedClause& first, const CopiedClause& second, Signal pivot,
                            Copies& copies, Sketch& sketch) {
  CopiedClause resolvent{resolvent_literals(first, second, pivot), {}, {}};
  if (!first.is_ordinary() && !second.is_ordinary() &&
      !std::ranges::equal(first.levels, second.levels, {}, &LevelMove::move, &LevelMove::move)) {
    MoveMerger(first, second, pivot, copies, sketch).merge_into(resolvent);
    return resolvent;
  }
  resolvent.levels = first.is_ordinary() ? second.levels : first.levels;
  Premises hints{first.lemma};
  if (!resolvent.is_ordinary()) copies.cite_meeting(pivot, hints);
  hints.push_back(second.lemma);
  if (!resolvent.is_ordinary()) copies.cite_meeting(~pivot, hints);
  resolvent.lemma = resolvent.prove(sketch, hints);
  return resolvent;
}

}  // namespace qwitness
