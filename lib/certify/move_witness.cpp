#include "certify/move_witness.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "witness/embedding.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// Relates the goal clauses of a formula, the *whole*, to the goal clauses of the *rest* that a move leaves.
/// Goal clauses say that the opponent wins the play. To falsify a CNF they have a *selector* t for each
/// clause, with (t, -l) for each of its literals l, and last the clause of all -t.
///
/// `input_of` gives the AIG input that stands for a literal. A lemma is written by `claim` for each of its
/// signals, `offer` for the clauses that may be its hints, and `conclude`.
class MovedGoal {
 public:
  MovedGoal(const Formula& formula, Player winner, Literals move)
      : formula_(formula), winner_(winner), is_true_(2 * goal_variables(formula, winner)) {
    if (!move.empty() && formula.prefix.player(move.front().var()) != winner) {
      side_clauses_.resize(is_true_.size() / 2);
      std::size_t position = count_goal_clauses(formula, winner);
      for (const Lit literal : move) side_clauses_[literal.var()] = {literal, position++};
    }
    if (formula.form == Formula::Form::Circuit) {
      constant_gates_.assign(move.begin(), move.end());
      return;
    }
    for (const Lit literal : move) is_true_[literal] = 1;
    for (std::size_t k = 0; k < formula.matrix.size() && has_selectors(formula, winner); ++k) {
      if (is_satisfied(formula.matrix[k])) is_true_[selector(formula, k)] = 1;
    }
  }

  /// For each variable of the rest's goal clauses, its signal in the whole. The entry is ignored for a
  /// variable that has a function in the rest. The rest has no selector for a clause that the move satisfies.
  VarMap<Signal> signals() const {
    VarMap<Signal> kept;
    // A variable of the mover has no function only if it was handed over. Then any value will do.
    for (const Var var : formula_.prefix.variables())
      kept.push_back(formula_.prefix.player(var) == winner_ ? always_false : input_of(Lit(var)));
    for (const Lit literal : constant_gates_) kept.push_back(always_true ^ literal.negative());
    for (const Var var : first_variables(goal_variables(formula_, winner_))) {
      if (!formula_.prefix.contains(var) && is_true_[Lit(var)] == 0) kept.push_back(input_of(Lit(var)));
    }
    return kept;
  }

  /// Gives a clause id for each goal clause of the rest. Unless the whole has the same clause, a new lemma
  /// derives it.
  std::vector<ClauseId> prove(const Clauses& rest, const Embedding& embedding, LemmaWriter& writer) const {
    const Clauses whole = goal_clauses(formula_, winner_);
    // The rest of a circuit begins with a unit clause for each constant gate. Its signal is the constant
    // true, so it needs no id.
    std::vector<ClauseId> handles(constant_gates_.size(), ClauseId::None);
    for (std::size_t k = 0; k < whole.size() && handles.size() < rest.size(); ++k) {
      if (is_satisfied(whole[k])) continue;
      const Literals wanted = rest[handles.size()];
      const auto embedded = [&](Lit literal) { return embedding(input_of(literal)); };
      if (std::ranges::equal(wanted, whole[k], {}, embedded, input_of)) {
        handles.push_back(writer.goal_clause(k));
        continue;
      }
      for (const Lit literal : wanted) writer.claim(embedded(literal));
      if (k + 1 == whole.size() && has_selectors(formula_, winner_)) offer_settled_selectors(whole, writer);
      offer_under_move(k, whole[k], writer);
      handles.push_back(writer.conclude());
    }
    return handles;
  }

 private:
  /// The unit clause of one literal of the move, and its position among the goal clauses.
  struct SideClause {
    Lit literal;
    std::size_t position;
  };

  void offer_under_move(std::size_t position, Literals clause, LemmaWriter& writer) const {
    for (const Lit literal : side_clauses_.empty() ? Literals() : clause) {
      const SideClause& side = side_clauses_[literal.var()];
      if (side.literal.exists()) writer.offer_goal(side.position, Literals(&side.literal, 1));
    }
    writer.offer_goal(position, clause);
  }

  bool is_satisfied(Literals clause) const {
    return std::ranges::any_of(clause, [&](Lit literal) { return is_true_[literal] != 0; });
  }

  /// Each goal clause but the last is (t, -l), which makes the selector t true where the move has l.
  void offer_settled_selectors(const Clauses& whole, LemmaWriter& writer) const {
    for (std::size_t k = 0; k + 1 < whole.size(); ++k) {
      if (is_true_[~whole[k][1]] != 0) offer_under_move(k, whole[k], writer);
    }
  }

  const Formula& formula_;
  Player winner_;
  /// The move, if the formula is a circuit.
  std::vector<Lit> constant_gates_;
  /// For a CNF: the move, and the selectors of the clauses that it satisfies.
  LitMap<std::uint8_t> is_true_;
  /// Empty unless the move is the opponent's.
  VarMap<SideClause> side_clauses_;
};

}  // namespace

Witness with_first_move(const Formula& formula, Literals move, Witness rest) {
  const Player winner = rest.strategy.winner;
  MovedGoal goal(formula, winner, move);
  const VarMap<Signal> signals = goal.signals();
  const std::size_t needed = rest.strategy.aig.input_count();
  if (formula.is_relation ? signals.size() < needed : signals.size() != needed)
    throw std::logic_error("the witness is not for the formula after this move");

  Witness whole{Strategy(formula, winner)};
  Strategy& strategy = whole.strategy;
  Embedding embedding(
      rest.strategy, [&](Var var) { return signals[var]; }, strategy.aig);
  for (const Var var : formula.prefix.variables()) strategy.signals[var] = embedding(input_of(Lit(var)));
  for (const Lit literal : move) {
    if (strategy.has_function(literal.var()))
      strategy.signals[literal.var()] = always_true ^ literal.negative();
  }
  if (!rest.lemmas) return whole;

  whole.lemmas = [goal = std::move(goal), embedding = std::move(embedding),
                  rest = std::move(rest)](LemmaWriter& writer) {
    const Clauses inner_goal = goal_clauses(*rest.strategy.formula, rest.strategy.winner);
    LemmaWriter inner(writer, rest.strategy, embedding, goal.prove(inner_goal, embedding, writer));
    rest.lemmas(inner);
  };
  return whole;
}

}  // namespace qwitness
