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

  std::size_t clauses_in_file() const { return matrix.size() + tautologies.size(); }
};

/// Whether the opponent's goal needs a selector variable per clause, as it does to falsify a CNF.
inline bool has_selectors(const Formula& formula, Player winner) {
  return formula.form == Formula::Form::Cnf && winner == Player::Exists;
}

inline Lit selector(const Formula& formula, std::size_t clause) {
  return Lit(var_at(formula.prefix.size() + clause));
}

/// The prefix variables and the encoding variables of `goal_clauses`.
inline std::size_t goal_variables(const Formula& formula, Player winner) {
  return formula.prefix.size() +
         (has_selectors(formula, winner) ? formula.matrix.size() : formula.gates.size());
}

/// Clauses that can be satisfied under exactly the plays that `winner` loses.
///
///   universal winner   the matrix
///   of a circuit       the gate clauses and the negated output
///   of a CNF           (t_k, -l) for each literal l of each clause k, then (-t_1 ... -t_m)
Clauses goal_clauses(const Formula& formula, Player winner);

inline std::size_t count_goal_clauses(const Formula& formula, Player winner) {
  return has_selectors(formula, winner) ? formula.matrix.total() + 1 : formula.matrix.size();
}

}  // namespace qwitness
