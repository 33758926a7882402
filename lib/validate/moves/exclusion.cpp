#include "validate/moves/exclusion.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/names.hpp"
#include "core/prefix.hpp"

namespace qwitness {
namespace {

/// Names one more variable, by a number that is neither the number nor the name of another.
Lit append_name(Formula& formula, std::uint64_t& number) {
  Names& names = formula.names;
  limits::require(names.size() + 1, limits::count, "variables");
  do ++number;
  while (names.find(number) || names.find(std::to_string(number)));
  names.append(number, names.all_numeric() ? "" : std::to_string(number));
  formula.declared_variables = std::max(formula.declared_variables, number);
  return Lit(var_at(names.size() - 1));
}

void add_blocking_clauses(const Cubes& cubes, Formula& rest) {
  for (std::size_t i = 0; i < cubes.size(); ++i) {
    for (const Lit literal : cubes[i]) rest.matrix.push(~literal);
    rest.matrix.close();
  }
}

/// F | c_1 | ... | c_n in the encoding of Plaisted and Greenbaum: the existential player may make s true, and
/// so satisfy every clause of F, only together with some t_i, and t_i only if the move satisfies c_i.
void add_as_disjuncts(const Cubes& cubes, Formula& rest) {
  std::uint64_t number = rest.names.size();
  const auto quantify = [&] {
    rest.prefix.append(Player::Exists);
    return append_name(rest, number);
  };
  const Lit some_cube_holds = quantify();
  const Clauses matrix = std::exchange(rest.matrix, {});
  for (std::size_t k = 0; k < matrix.size(); ++k) {
    for (const Lit literal : matrix[k]) rest.matrix.push(literal);
    rest.matrix.add({some_cube_holds});
  }
  rest.matrix.push(~some_cube_holds);
  for (std::size_t i = 0; i < cubes.size(); ++i) rest.matrix.push(quantify());
  rest.matrix.close();
  for (std::size_t i = 0; i < cubes.size(); ++i) {
    const Lit cube_holds(var_at(index(some_cube_holds.var()) + 1 + i));
    for (const Lit literal : cubes[i]) rest.matrix.add({~cube_holds, literal});
  }
}

/// The new gate w says that the mover wins the play, and that the move satisfies no cube.
void add_as_gates(const Cubes& cubes, Formula& rest) {
  const bool is_universal = mover_of(rest) == Player::Forall;
  std::uint64_t number = rest.names.size();
  const auto add_and_gate = [&](Literals inputs) {
    rest.gates.push_back({Gate::Kind::And, append_name(rest, number), {inputs.begin(), inputs.end()}});
    add_gate_clauses(rest.gates.back(), rest.matrix);
    return rest.gates.back().output;
  };
  // The last clause of a circuit's matrix is the unit clause of its output.
  std::vector<Lit> conjuncts{rest.matrix.items().back() ^ is_universal};
  rest.matrix.truncate(rest.matrix.size() - 1);
  for (std::size_t i = 0; i < cubes.size(); ++i) conjuncts.push_back(~add_and_gate(cubes[i]));
  rest.matrix.add({add_and_gate(conjuncts) ^ is_universal});
}

}  // namespace

Formula without_cubes(const Formula& formula, const Cubes& cubes) {
  if (formula.form == Formula::Form::Dnf || formula.is_relation)
    throw std::logic_error("only a CNF or a circuit has first moves to exclude");
  Formula rest = formula;
  if (formula.form == Formula::Form::Circuit) {
    add_as_gates(cubes, rest);
  } else if (mover_of(formula) == Player::Exists) {
    add_blocking_clauses(cubes, rest);
  } else {
    add_as_disjuncts(cubes, rest);
  }
  return rest;
}

}  // namespace qwitness
