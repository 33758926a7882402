#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/names.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// A closed prenex formula.
struct Formula {
  enum class Form : std::uint8_t {
    Cnf,
    /// `matrix` holds the clauses of `gates`, and last the unit clause of the output.
    Circuit,
    /// A disjunction of cubes, which stands in for the formula of a cube proof that comes without one.
    /// `matrix` holds each cube negated, as a clause. So it is satisfied where the existential player loses.
    Dnf,
  };

  Form form = Form::Cnf;
  Prefix prefix;
  /// The names of the prefix variables, then of the gates.
  Names names;
  /// No clause is a tautology or repeats a literal.
  Clauses matrix;
  /// In topological order. Gate i defines the i-th variable after the prefix.
  std::vector<Gate> gates;
  /// The positions, counted from 0, that dropped tautologies had in the file.
  std::vector<std::size_t> tautologies;
  /// The header's count, or the largest variable number if that is higher.
  std::uint64_t declared_variables = 0;
  /// The formula specifies functions that must be right only where a solution exists. Only `as_relation` sets
  /// this, and tells more.
  bool is_relation = false;

  /// Counts the dropped tautologies too.
  std::size_t clauses_in_file() const { return matrix.size() + tautologies.size(); }
};

// Below, `winner` is the player who is claimed to win, and the *opponent* is the other. The claim is
// validated by showing that the opponent cannot reach its *goal*, which is to win a play against the winner's
// strategy. The goal is a CNF, the *goal clauses*. Its variables are, in this order:
//
//   1. the variables of the prefix;
//   2. the Tseitin variables of a circuit's gates or, if the goal is to falsify a CNF, a *selector* t_k for
//      each clause k, which can be false only if that clause is;
//   3. for a relation (see `as_relation`), a *copy* of each existential variable and of each gate.
//
// Those of 2 and 3 are the *encoding variables*.

/// Whether the goal clauses have selectors.
inline bool has_selectors(const Formula& formula, Player winner) {
  return formula.form == Formula::Form::Cnf && winner == Player::Exists;
}

inline Lit selector(const Formula& formula, std::size_t clause) {
  return Lit(var_at(formula.prefix.size() + clause));
}

/// The number of a relation's copies.
std::size_t count_copies(const Formula& relation);

/// The number of variables of the goal clauses.
inline std::size_t goal_variables(const Formula& formula, Player winner) {
  return formula.prefix.size() +
         (has_selectors(formula, winner) ? formula.matrix.size() : formula.gates.size()) +
         (formula.is_relation && winner == Player::Exists ? count_copies(formula) : 0);
}

/// The goal clauses can be satisfied under exactly the plays that `winner` loses. Proofs cite them by
/// position, so their order is fixed:
///
///   winner        form           goal clauses
///   universal     Cnf, Circuit   the matrix
///   existential   Dnf            the matrix, whose clauses say that each cube is false
///   existential   Circuit        the gate clauses and the negated output
///   existential   Cnf            (t_k, -l) for each literal l of each clause k, then (-t_1 ... -t_m)
///
/// The goal clauses of a relation end in the matrix once more, over the literals `in_solution`.
Clauses goal_clauses(const Formula& formula, Player winner);

std::size_t count_goal_clauses(const Formula& formula, Player winner);

/// Takes the formula  forall X exists Y. F(X,Y)  for a *relation*. Its functions f need to be right only
/// where a solution Y' exists, so the opponent's goal becomes  F(X,Y') & !F(X,f(X)).  Only the existential
/// player can win a relation. One of the two blocks may be missing, and any other prefix is an InputError.
Formula as_relation(Formula formula);

/// What a literal of a relation's matrix becomes in F(X,Y'). A universal variable stays, and an existential
/// one or a gate becomes its copy.
Lit in_solution(const Formula& relation, Lit literal);

}  // namespace qwitness
