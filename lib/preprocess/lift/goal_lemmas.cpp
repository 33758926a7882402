// Each lemma is proved by RUP from *hints*: clauses, listed in the order in which they propagate.
//
//   draft_.prove(literals, hints)   adds a lemma, and gives the hint that names it
//   lifter_.prove(clause, hints)    adds the lemma of a clause of the matrix, for the pass to use
//   lifter_.cite(clause, hints)     appends hints that act as the lemma of a clause of the matrix
//   input_of(literal)               the literal itself as a signal, as the goal clauses have it
//   Hint::given(k)                  names goal clause k
//   Hint::link(v), Hint::gate(g)    name both links of v, and all Tseitin clauses of g

#include "preprocess/lift/goal_lemmas.hpp"

#include <array>
#include <cassert>
#include <cstddef>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/and_tree.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "preprocess/lift/clause_lifter.hpp"
#include "preprocess/lift/witness_draft.hpp"
#include "preprocess/map/map.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/derivation/selector_hints.hpp"

namespace qwitness {
namespace {

/// The steps of preprocessing number the formula's clauses first, so a clause's id is its position.
ClauseRef matrix_clause(std::size_t position) {
  return static_cast<ClauseRef>(position);
}

class GoalProver {
 public:
  GoalProver(const Formula& formula, ClauseLifter& lifter, WitnessDraft& draft)
      : formula_(formula), lifter_(lifter), draft_(draft) {}

  /// Gives a clause of the matrix its lemma, from the goal clause at the same position. A clause that the
  /// pass never cites gets none.
  void prove_from_goal(std::size_t clause) {
    if (!lifter_.needs(matrix_clause(clause))) return;
    hints_.clear();
    cite_links(formula_.matrix[clause]);
    hints_.push_back(Hint::given(clause));
    lifter_.prove(matrix_clause(clause), hints_);
  }

  /// The goal clauses of a CNF are (t, -l) for the *selector* variable t and each literal l of each clause,
  /// and last the clause that some selector is false. The lemma of each clause makes its selector true, and
  /// so falsifies that last clause.
  Hint refute_selectors() {
    Hints selectors;
    for (std::size_t k = 0; k < formula_.matrix.size(); ++k) {
      hints_.clear();
      for (std::size_t i = 0; i < formula_.matrix[k].size(); ++i)
        hints_.push_back(literal_implies_selector(formula_, k, i));
      cite_links(formula_.matrix[k]);
      lifter_.cite(matrix_clause(k), hints_);
      selectors.push_back(draft_.prove({input_of(selector(formula_, k))}, hints_));
    }
    selectors.push_back(some_selector_is_false(formula_));
    return draft_.prove({}, selectors);
  }

  /// The last goal clause of a circuit denies its output, which the last clause of the matrix asserts.
  Hint refute_output() {
    const std::size_t output = formula_.matrix.size() - 1;
    hints_ = {Hint::given(output)};
    cite_links(formula_.matrix[output]);
    lifter_.cite(matrix_clause(output), hints_);
    return draft_.prove({}, hints_);
  }

  /// Calls `visit(gate, its clauses)` in topological order. The matrix of a circuit starts with the Tseitin
  /// clauses of its gates, in that order. A CNF has no gates.
  template <class Visit>
  void for_each_gate(Visit visit) {
    std::size_t first = 0;
    Clauses clauses;
    for (const Gate& gate : formula_.gates) {
      clauses.clear();
      add_gate_clauses(gate, clauses);
      visit(gate, KeyRange<ClauseRef>{matrix_clause(first), matrix_clause(first + clauses.size())});
      first += clauses.size();
    }
    assert(formula_.form == Formula::Form::Cnf || first + 1 == formula_.matrix.size());
  }

  /// Builds the gate over the signals of its inputs, and proves its Tseitin clauses for that copy. The
  /// clauses of an AND gate g are (-g, a_i) for each input, and then (g, -a_1, ..., -a_n). Its copy is a tree
  /// of binary gates, so (-g, a_i) follows along the path from the root to leaf i, and the last clause from
  /// the leaves upward. The copy of an XOR or ITE gate has up to three AND gates, all of which `cite_ite`
  /// cites.
  void copy_gate(const Gate& gate, KeyRange<ClauseRef> clauses) {
    const Signal output = lifter_.signal(gate.output);
    std::vector<Signal> inputs;
    for (const Lit input : gate.inputs) inputs.push_back(lifter_.signal(input));
    std::optional<AndTree> and_tree;
    const Signal copy =
        gate.kind == Gate::Kind::And
            ? and_tree.emplace(draft_.aig(), inputs).root()
            : draft_.aig().create_xor_or_ite(gate, [&](Lit input) { return lifter_.signal(input); });
    draft_.define(output, copy);
    for (const ClauseRef clause : clauses) {
      const std::size_t input = index(clause) - index(clauses.first);
      hints_ = {Hint::gate(output)};
      if (!and_tree) {
        cite_ite(draft_.aig(), copy, hints_);
      } else if (input < inputs.size()) {
        cite_path(*and_tree, input, hints_);
      } else {
        cite_upward(*and_tree, hints_);
      }
      lifter_.prove(clause, hints_);
    }
  }

  /// The gate's clauses hold over the variables, as goal clauses, and over the signals, as lemmas. The gate's
  /// inputs are linked already. So its variable and its signal imply each other, and the two lemmas that say
  /// so serve as its links.
  void link_gate(const Gate& gate, KeyRange<ClauseRef> clauses) {
    Hints for_variable;
    Hints for_signal;
    for (const ClauseRef clause : clauses) {
      for_variable.push_back(Hint::given(index(clause)));
      lifter_.cite(clause, for_signal);
    }
    const Signal variable = input_of(gate.output);
    const Signal signal = lifter_.signal(gate.output);
    const Hint forward = prove_link(gate, variable, for_variable, signal, for_signal);
    gate_links_.push_back({forward, prove_link(gate, signal, for_signal, variable, for_variable)});
  }

 private:
  /// Appends the links of the literals' variables. A variable of the opponent has no links and needs none, so
  /// its hint names no clause.
  void cite_links(Literals literals) {
    for (const Lit literal : literals) {
      if (formula_.prefix.contains(literal.var())) {
        hints_.push_back(Hint::link(literal.var()));
        continue;
      }
      for (const Hint link : gate_links_[index(literal.var()) - formula_.prefix.size()])
        hints_.push_back(link);
    }
  }

  /// The lemma (-from, to), for two signals that both satisfy the clauses of the gate as its output. One is
  /// the gate's variable and the other its signal. `from` gives values to the inputs on its side, the links
  /// carry those to the other side, and there they make `to` true.
  Hint prove_link(const Gate& gate, Signal from, const Hints& from_clauses, Signal to,
                  const Hints& to_clauses) {
    const bool needs_split = gate.kind != Gate::Kind::And;
    hints_.clear();
    // The case split below assigns an input's variable, and `from_clauses` may need that value on its signal.
    if (needs_split) cite_links(gate.inputs);
    append(hints_, from_clauses);
    cite_links(gate.inputs);
    append(hints_, to_clauses);
    // An XOR or ITE gate needs a case split on its first input.
    if (needs_split)
      hints_.insert(hints_.begin(), draft_.prove({~from, to, input_of(gate.inputs.front())}, hints_));
    return draft_.prove({~from, to}, hints_);
  }

  const Formula& formula_;
  ClauseLifter& lifter_;
  WitnessDraft& draft_;
  /// For each gate of the formula so far: the lemmas that its variable and its signal imply each other.
  std::vector<std::array<Hint, 2>> gate_links_;
  Hints hints_;
};

}  // namespace

void prove_matrix(const Formula& formula, ClauseLifter& lifter, WitnessDraft& draft) {
  GoalProver prover(formula, lifter, draft);
  prover.for_each_gate([&](const Gate& gate, KeyRange<ClauseRef> clauses) {
    prover.copy_gate(gate, clauses);
    prover.link_gate(gate, clauses);
  });
  const std::size_t first = formula.form == Formula::Form::Circuit ? formula.matrix.size() - 1 : 0;
  for (std::size_t clause = first; clause < formula.matrix.size(); ++clause) prover.prove_from_goal(clause);
}

Hint refute_goal(const Formula& formula, ClauseLifter& lifter, WitnessDraft& draft) {
  GoalProver prover(formula, lifter, draft);
  if (formula.form == Formula::Form::Cnf) return prover.refute_selectors();
  prover.for_each_gate(
      [&](const Gate& gate, KeyRange<ClauseRef> clauses) { prover.link_gate(gate, clauses); });
  return prover.refute_output();
}

}  // namespace qwitness
