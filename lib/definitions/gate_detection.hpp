#pragma once

#include <cstdint>
#include <vector>

#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// A circuit recovered from a CNF. Whenever the matrix is satisfied, it stays so when each defined variable
/// takes the value of its gate.
struct DetectedGates {
  /// A clause of the matrix that the gates imply, and how. It is a Tseitin clause of a gate, unless `rest` or
  /// `by_head_alone` says otherwise.
  struct ImpliedClause {
    /// The position in the matrix.
    std::uint32_t clause;
    /// The clause's literal of the defined variable. Only `rest` and `by_head_alone` need it.
    Lit head = {};
    /// If set, a fresh variable that is defined as the OR of the clause's other literals. The clause is then
    /// the resolvent of the Tseitin clauses (head, rest) and (-rest, the other literals).
    Lit rest = {};
    /// The gate is a constant that makes `head` true, so the unit clause (head) subsumes the clause.
    bool by_head_alone = false;
  };

  /// In topological order. Each defines an existential variable, or a fresh one. The fresh variables are
  /// numbered after the `goal_variables` of an existential winner, which are the prefix and one selector
  /// variable for each clause, as the proof checker's `Game` expects.
  std::vector<Gate> definitions;
  std::vector<ImpliedClause> implied;
};

/// Finds the gates that an encoder has turned into clauses, in time linear in the matrix.
///
/// `GateMatcher` lists candidates for each existential variable. They may form cycles: the clauses of
/// x = a XOR b also match a = x XOR b. So at most one candidate is picked for each variable, from the inputs
/// upwards. A variable is *known* once it has a gate, or has been declared an input of the circuit.
///
/// Invariant: a candidate is picked only when all its inputs are known and none is right of its output. So
/// the gates form no cycle and respect the prefix. A wrong pick would cost speed, not soundness, since the
/// proof checker verifies every definition.
///
/// `find_definitions` finds more, by SAT, but cannot replace this: a QCDCL proof can only define variables as
/// AND, XOR and ITE gates, and must derive each implied clause from their Tseitin clauses in a step or two.
DetectedGates detect_gates(const Formula& formula);

}  // namespace qwitness
