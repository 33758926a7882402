#include "preprocess/lift/goal_lemmas.hpp"

#include <array>
#include <cassert>
#include <cstddef>
#include <optional>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "preprocess/lift/conjunction.hpp"
#include "preprocess/lift/sketch.hpp"
#include "preprocess/lift/walk.hpp"
#include "preprocess/map/map.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

ClauseRef matrix_clause(std::size_t position) {
  return static_cast<ClauseRef>(position);
}

class GoalJoint {
 public:
  GoalJoint(const Formula& formula, Walk& walk, Sketch& sketch)
      : formula_(formula), walk_(walk), sketch_(sketch) {}

  void prove_from_goal(std::size_t clause) {
    if (!walk_.needs(matrix_clause(clause))) return;
    hints_.clear();
    cite_links(formula_.matrix[clause]);
    hints_.emplace_back(Premise::Kind::Goal, clause);
    walk_.prove(matrix_clause(clause), hints_);
  }

  /// Each selector is true, since its clause is.
  Premise refute_selectors() {
    Premises selectors;
    for (std::size_t k = 0; k < formula_.matrix.size(); ++k) {
      hints_.clear();
      for (std::size_t i = 0; i < formula_.matrix[k].size(); ++i)
        hints_.emplace_back(Premise::Kind::Goal, formula_.matrix.start(k) + i);
      cite_links(formula_.matrix[k]);
      walk_.cite(matrix_clause(k), hints_);
      selectors.push_back(sketch_.prove({input_of(selector(formula_, k))}, hints_));
    }
    selectors.emplace_back(Premise::Kind::Goal, formula_.matrix.total());
    return sketch_.prove({}, selectors);
  }

  Premise refute_output() {
    const std::size_t output = formula_.matrix.size() - 1;
    hints_ = {{Premise::Kind::Goal, output}};
    cite_links(formula_.matrix[output]);
    walk_.cite(matrix_clause(output), hints_);
    return sketch_.prove({}, hints_);
  }

  /// Calls `visit(gate, its clauses)` in topological order.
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

  /// The clauses of a gate hold for its copy by the copy's own gates.
  void copy_gate(const Gate& gate, KeyRange<ClauseRef> clauses) {
    const Signal output = walk_.signal(gate.output);
    std::vector<Signal> inputs;
    for (const Lit input : gate.inputs) inputs.push_back(walk_.signal(input));
    std::optional<Conjunction> all;
    const Signal copy = gate.kind == Gate::Kind::And   ? all.emplace(sketch_, inputs).root()
                        : gate.kind == Gate::Kind::Xor ? sketch_.create_ite(inputs[0], ~inputs[1], inputs[1])
                                                       : sketch_.create_ite(inputs[0], inputs[1], inputs[2]);
    sketch_.define(output, copy);
    for (const ClauseRef clause : clauses) {
      const std::size_t input = index(clause) - index(clauses.first);
      hints_ = {Premise::gate(output)};
      if (!all) {
        sketch_.cite_choice(copy, hints_);
      } else if (input < inputs.size()) {
        all->cite_path(input, hints_);
      } else {
        all->cite_upward(hints_);
      }
      walk_.prove(clause, hints_);
    }
  }

  /// The gate's clauses hold both for its variable and for its signal, and its inputs are linked. So the two
  /// imply each other, and those lemmas serve as its links.
  void link_gate(const Gate& gate, KeyRange<ClauseRef> clauses) {
    Premises for_variable;
    Premises for_signal;
    for (const ClauseRef clause : clauses) {
      for_variable.emplace_back(Premise::Kind::Goal, index(clause));
      walk_.cite(clause, for_signal);
    }
    const Signal variable = input_of(gate.output);
    const Signal signal = walk_.signal(gate.output);
    const Premise forward = prove_link(gate, variable, for_variable, signal, for_signal);
    gate_links_.push_back({forward, prove_link(gate, signal, for_signal, variable, for_variable)});
  }

 private:
  /// Only the winner's variables of the prefix have links, and for any other the hint does nothing.
  void cite_links(Literals literals) {
    for (const Lit literal : literals) {
      if (formula_.prefix.contains(literal.var())) {
        hints_.emplace_back(Premise::Kind::Link, index(literal.var()));
        continue;
      }
      for (const Premise link : gate_links_[index(literal.var()) - formula_.prefix.size()])
        hints_.push_back(link);
    }
  }

  Premise prove_link(const Gate& gate, Signal from, const Premises& from_clauses, Signal to,
                     const Premises& to_clauses) {
    const bool is_choice = gate.kind != Gate::Kind::And;
    hints_.clear();
    if (is_choice) cite_links(gate.inputs);
    hints_.insert(hints_.end(), from_clauses.begin(), from_clauses.end());
    cite_links(gate.inputs);
    hints_.insert(hints_.end(), to_clauses.begin(), to_clauses.end());
    // A choice needs a case for each value of its condition.
    if (is_choice)
      hints_.insert(hints_.begin(), sketch_.prove({~from, to, input_of(gate.inputs.front())}, hints_));
    return sketch_.prove({~from, to}, hints_);
  }

  const Formula& formula_;
  Walk& walk_;
  Sketch& sketch_;
  std::vector<std::array<Premise, 2>> gate_links_;
  Premises hints_;
};

}  // namespace

void prove_matrix(const Formula& formula, Walk& walk, Sketch& sketch) {
  GoalJoint joint(formula, walk, sketch);
  joint.for_each_gate([&](const Gate& gate, KeyRange<ClauseRef> clauses) {
    joint.copy_gate(gate, clauses);
    joint.link_gate(gate, clauses);
  });
  const std::size_t first = formula.form == Formula::Form::Circuit ? formula.matrix.size() - 1 : 0;
  for (std::size_t clause = first; clause < formula.matrix.size(); ++clause) joint.prove_from_goal(clause);
}

Premise refute_goal(const Formula& formula, Walk& walk, Sketch& sketch) {
  GoalJoint joint(formula, walk, sketch);
  if (formula.form == Formula::Form::Cnf) return joint.refute_selectors();
  joint.for_each_gate([&](const Gate& gate, KeyRange<ClauseRef> clauses) { joint.link_gate(gate, clauses); });
  return joint.refute_output();
}

}  // namespace qwitness
