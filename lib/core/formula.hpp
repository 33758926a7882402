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
    /// `matrix` holds negated cubes. This stands in for the formula of a cube proof that comes without one.
    Dnf,
  };

  Form form = Form::Cnf;
  Prefix prefix;
  /// Of the prefix variables, then of the gates.
  Names names;
  /// No clause is a tautology or repeats a literal.
  Clauses matrix;
  /// In topological order. Gate i defines the i-th variable after the prefix.
  std::vector<Gate> gates;
  /// The positions, counted from 0, that dropped tautologies had in the file.
  std::vector<std::size_t> tautologies;
  /// The header's count, or the largest variable number if that is higher.
  std::uint64_t declared_variables = 0;
  /// Only `as_relation` sets this.
  bool is_relation = false;

  std::size_t clauses_in_file() const { return matrix.size() + tautologies.size(); }
};

/// Whether the opponent's goal needs a selector variable per clause, as it does to falsify a CNF.
inline bool has_selectors(const Formula& formula, Player winner) {
  return formula.form == Formula::Form::Cnf && winner == Player::Exists;
}

inline Lit selector(const Formula& formula, std::size_t clause) {
  return Lit(var_at(formula.prefix.size() + clause));
}

/// How many variables and gates of a relation have a copy `in_solution`.
std::size_t count_copies(const Formula& relation);

/// The prefix variables and the encoding variables of `goal_clauses`.
inline std::size_t goal_variables(const Formula& formula, Player winner) {
  return formula.prefix.size() +
         (has_selectors(formula, winner) ? formula.matrix.size() : formula.gates.size()) +
         (formula.is_relation && winner == Player::Exists ? count_copies(formula) : 0);
}

/// The *goal clauses*, which say that the opponent wins: they can be satisfied under exactly the plays that
/// `winner` loses. To falsify a CNF they need a *selector* variable t_k, which is false only if clause k is.
///
///   universal winner   the matrix
///   of a circuit       the gate clauses and the negated output
///   of a CNF           (t_k, -l) for each literal l of each clause k, then (-t_1 ... -t_m)
///
/// The goal clauses of a relation end in the matrix once more, over the literals `in_solution`.
Clauses goal_clauses(const Formula& formula, Player winner);

std::size_t count_goal_clauses(const Formula& formula, Player winner);

/// Takes the formula  forall X exists Y. F(X,Y)  for a *relation*. Its functions f need to be right only
/// where a solution Y' exists, so the opponent's goal becomes  F(X,Y') & !F(X,f(X)).  Only the existential
/// player can win a relation. One of the two blocks may be missing, and any other prefix is an InputError.
Formula as_relation(Formula formula);

/// What a literal of a relation's matrix becomes in F(X,Y'). Each existential variable and each gate has a
/// copy, and those are the last of the goal variables.
Lit in_solution(const Formula& relation, Lit literal);

}  // namespace qwitness
