// The names s, t_i and w are those of validate/moves/exclusion.hpp, which lays out the rest.
//
//   input_of(literal)          the AIG input that stands for a literal of the goal clauses
//   lemmas_.add(clause, hints) adds a RUP lemma, and gives the hint that names it
//   Hint::given(k)             names goal clause k of the rest

#include "moves/exclusion_witness.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/and_tree.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "validate/moves/exclusion.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/derivation/selector_hints.hpp"
#include "witness/embedding.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// Derives, from the goal clauses of the rest, those of the formula and then the blocking clauses. These are
/// the conclusions of the result, in which a hint of the kind `Given` is a clause that needs no lemma.
class BlockingClauseProver {
 public:
  /// The strategy is the opponent's for the rest. It gets the functions of s and t_i, if the rest has those.
  BlockingClauseProver(const Formula& formula, const Cubes& cubes, Strategy& strategy)
      : formula_(formula), rest_(*strategy.formula), cubes_(cubes), strategy_(strategy) {}

  Derivation prove() && {
    if (formula_.form == Formula::Form::Circuit) {
      prove_from_gates();
    } else if (strategy_.winner == Player::Exists) {
      prove_from_selectors();
    } else {
      keep_goal_clauses(rest_.matrix.size());
    }
    return std::move(lemmas_);
  }

 private:
  void keep_goal_clauses(std::size_t count) {
    for (std::size_t k = 0; k < count; ++k) lemmas_.conclusions.push_back(Hint::given(k));
  }

  Hint add_blocking_clause(std::size_t i, const Hints& hints) {
    std::vector<Signal> clause;
    for (const Lit literal : cubes_[i]) clause.push_back(~input_of(literal));
    return lemmas_.add(clause, hints);
  }

  /// The last goal clause is the unit clause w, which implies each conjunct of w. An AND gate has a binary
  /// clause for each input, and then its long clause.
  void prove_from_gates() {
    const std::size_t gate_clauses = formula_.matrix.size() - 1;
    keep_goal_clauses(gate_clauses);
    const std::size_t first_of_w = gate_clauses + cubes_.total() + cubes_.size();
    const Hint w = Hint::given(rest_.matrix.size() - 1);
    const Lit mover_wins = rest_.gates.back().inputs.front();
    lemmas_.conclusions.push_back(
        lemmas_.add({input_of(mover_wins)}, std::array{w, Hint::given(first_of_w)}));
    for (std::size_t i = 0; i < cubes_.size(); ++i) {
      const Hint long_clause_of_t = Hint::given(gate_clauses + cubes_.start(i + 1) + i);
      lemmas_.conclusions.push_back(
          add_blocking_clause(i, {w, Hint::given(first_of_w + 1 + i), long_clause_of_t}));
    }
  }

  /// The goal is that some clause of the rest is false, by its *selector* variable. With the functions
  /// t_i = c_i and s = t_1 | ... | t_n, the added clauses are true. So a clause of the formula is false, and
  /// with it s and every t_i.
  void prove_from_selectors() {
    const std::size_t clauses = formula_.matrix.size();
    const Var s = var_at(formula_.prefix.size());
    const auto t = [&](std::size_t i) { return var_at(index(s) + 1 + i); };
    std::vector<AndTree> holds;
    std::vector<Signal> leaves;
    for (std::size_t i = 0; i < cubes_.size(); ++i) {
      leaves.resize(cubes_[i].size());
      std::ranges::transform(cubes_[i], leaves.begin(), input_of);
      strategy_.signals[t(i)] = holds.emplace_back(strategy_.aig, leaves).root();
    }
    leaves.resize(cubes_.size());
    std::ranges::transform(holds, leaves.begin(), [](const AndTree& tree) { return ~tree.root(); });
    const AndTree none_holds(strategy_.aig, leaves);
    strategy_.signals[s] = ~none_holds.root();

    const auto selector_of = [&](std::size_t k) { return input_of(selector(rest_, k)); };
    const auto implication = [&](std::size_t k, std::size_t i) {
      return literal_implies_selector(rest_, k, i);
    };
    // The unit lemmas of the added clauses' selectors, and at last the goal clause that some one is false.
    Hints some_is_false;
    Hints hints{implication(clauses, 0), Hint::link(s)};
    for (std::size_t i = 0; i < cubes_.size(); ++i)
      hints.insert(hints.end(), {implication(clauses, 1 + i), Hint::link(t(i))});
    cite_upward(none_holds, hints);
    some_is_false.push_back(lemmas_.add({selector_of(clauses)}, hints));
    for (std::size_t i = 0; i < cubes_.size(); ++i) {
      for (std::size_t leaf = 0; leaf < cubes_[i].size(); ++leaf) {
        const std::size_t k = clauses + 1 + cubes_.start(i) + leaf;
        hints = {implication(k, 0), implication(k, 1), Hint::link(t(i))};
        cite_path(holds[i], leaf, hints);
        some_is_false.push_back(lemmas_.add({selector_of(k)}, hints));
      }
    }
    some_is_false.push_back(some_selector_is_false(rest_));

    std::vector<Signal> negated_selectors;
    hints = {Hint::link(s)};
    for (std::size_t k = 0; k < clauses; ++k) {
      for (std::size_t i = 0; i < formula_.matrix[k].size(); ++i)
        lemmas_.conclusions.push_back(implication(k, i));
      negated_selectors.push_back(~selector_of(k));
      hints.push_back(implication(k, formula_.matrix[k].size()));
    }
    const Hint some_clause_is_false = lemmas_.add(negated_selectors, some_is_false);
    lemmas_.conclusions.push_back(some_clause_is_false);
    hints.push_back(some_clause_is_false);
    const Hint no_cube_holds = lemmas_.add({none_holds.root()}, hints);
    for (std::size_t i = 0; i < cubes_.size(); ++i) {
      hints = {no_cube_holds};
      cite_path(none_holds, i, hints);
      cite_upward(holds[i], hints);
      lemmas_.conclusions.push_back(add_blocking_clause(i, hints));
    }
  }

  const Formula& formula_;
  const Formula& rest_;
  const Cubes& cubes_;
  Strategy& strategy_;
  Derivation lemmas_;
};

/// Builds the inner strategy into the outer one, whose formula shares the first variables of the prefix.
template <class SignalFor>
Embedding embed_strategy(const Strategy& inner, SignalFor signal_for, Strategy& outer) {
  Embedding embedding(inner, signal_for, outer.aig);
  const std::size_t shared = std::min(inner.formula->prefix.size(), outer.formula->prefix.size());
  for (const Var var : first_variables(shared)) outer.signals[var] = embedding(input_of(Lit(var)));
  return embedding;
}

/// Gives the handle of an inner goal clause, from the outer clause that is the same but for constants. The
/// inner one has the function of a variable where the outer one has the variable, and that takes a lemma.
ClauseId prove_inner_clause(Literals inner, const Embedding& embedding, ClauseId outer_id, Literals outer,
                            LemmaWriter& writer) {
  const auto embedded = [&](Lit literal) { return embedding(input_of(literal)); };
  if (std::ranges::equal(inner, outer, {}, embedded, input_of)) return outer_id;
  for (const Lit literal : inner) writer.claim(embedded(literal));
  if (writer.is_proved()) return writer.conclude();
  for (const Lit literal : outer) writer.offer_link(literal.var());
  writer.offer(outer_id, outer, input_of);
  return writer.conclude();
}

/// Selectors are numbered after the prefix, and so after the variables that the rest has added to it.
Lit in_rest(Lit literal, const Formula& formula, const Formula& rest) {
  const std::size_t added =
      formula.prefix.contains(literal.var()) ? 0 : rest.prefix.size() - formula.prefix.size();
  return Lit(var_at(index(literal.var()) + added), literal.negative());
}

}  // namespace

Witness witness_for_formula(const Formula& formula, Witness for_rest) {
  const Player mover = for_rest.strategy.winner;
  Witness whole{Strategy(formula, mover)};
  // The rest adds selectors for blocking clauses, which are true, or else s or w and each t_i, all false.
  const std::size_t own_variables = goal_variables(formula, mover);
  const Signal added = has_selectors(formula, mover) ? always_true : always_false;
  Embedding embedding = embed_strategy(
      for_rest.strategy, [&](Var var) { return index(var) < own_variables ? input_of(Lit(var)) : added; },
      whole.strategy);
  if (!for_rest.lemmas) return whole;

  whole.lemmas = [embedding = std::move(embedding), inner = std::move(for_rest)](LemmaWriter& writer) {
    const Clauses outer_goal = goal_clauses(*writer.strategy().formula, inner.strategy.winner);
    const Clauses inner_goal = goal_clauses(*inner.strategy.formula, inner.strategy.winner);
    if (outer_goal.size() == 0) throw std::logic_error("a formula without clauses is said to be false");
    std::vector<ClauseId> handles;
    for (std::size_t k = 0; k < inner_goal.size(); ++k) {
      // Each clause that the rest adds is now true, or else has become the last goal clause of the formula.
      const std::size_t position = std::min(k, outer_goal.size() - 1);
      handles.push_back(prove_inner_clause(inner_goal[k], embedding, writer.goal_clause(position),
                                           outer_goal[position], writer));
    }
    LemmaWriter inner_writer(writer, inner.strategy, embedding, std::move(handles));
    inner.lemmas(inner_writer);
  };
  return whole;
}

Witness witness_for_rest(const Formula& rest, const Cubes& cubes, Witness conditional) {
  const Formula& formula = *conditional.strategy.formula;
  Witness whole{Strategy(rest, conditional.strategy.winner)};
  Embedding embedding = embed_strategy(
      conditional.strategy, [&](Var var) { return input_of(in_rest(Lit(var), formula, rest)); },
      whole.strategy);
  Derivation premises = BlockingClauseProver(formula, cubes, whole.strategy).prove();
  if (!conditional.lemmas) return whole;

  Clauses blocking_clauses = cubes;
  for (Lit& literal : blocking_clauses.items()) literal = ~literal;
  whole.lemmas = [&formula, &rest, embedding = std::move(embedding), premises = std::move(premises),
                  blocking_clauses = std::move(blocking_clauses),
                  inner = std::move(conditional)](LemmaWriter& writer) {
    std::vector<ClauseId> handles = writer.replay(premises);
    for (std::size_t k = 0; k < handles.size(); ++k) {
      const Hint premise = premises.conclusions[k];
      if (!premise.is_lemma()) handles[k] = writer.goal_clause(premise.position());
    }
    const Clauses goal = goal_clauses(formula, inner.strategy.winner);
    std::vector<Lit> outer;
    for (std::size_t k = 0; k < goal.size(); ++k) {
      outer.clear();
      for (const Lit literal : goal[k]) outer.push_back(in_rest(literal, formula, rest));
      handles[k] = prove_inner_clause(goal[k], embedding, handles[k], outer, writer);
    }
    LemmaWriter inner_writer(writer, inner.strategy, embedding, std::move(handles), blocking_clauses);
    inner.lemmas(inner_writer);
  };
  return whole;
}

}  // namespace qwitness
