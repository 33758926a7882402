#include "certify/first_move.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {
namespace {

LitMap<std::uint8_t> truth_under(const Formula& formula, Literals move) {
  LitMap<std::uint8_t> is_true(2 * formula.names.size());
  for (const Lit literal : move) is_true[literal] = 1;
  return is_true;
}

Formula cnf_after_move(const Formula& formula, Literals move) {
  const LitMap<std::uint8_t> is_true = truth_under(formula, move);
  Formula rest = formula;
  rest.matrix.clear();
  for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
    if (std::ranges::any_of(formula.matrix[k], [&](Lit literal) { return is_true[literal] != 0; })) continue;
    for (const Lit literal : formula.matrix[k]) {
      if (is_true[~literal] == 0) rest.matrix.push(literal);
    }
    rest.matrix.close();
  }
  return rest;
}

Lit output_of_circuit(const Formula& formula) {
  return formula.matrix[formula.matrix.size() - 1].front();
}

/// The variables of the rest are the prefix, then a constant gate for each literal of the move, then the
/// formula's gates. Those are not simplified, so each clause of the formula is in the rest too, renamed.
Formula circuit_after_move(const Formula& formula, Literals move) {
  Formula rest;
  rest.form = Formula::Form::Circuit;
  rest.prefix = formula.prefix;
  VarMap<Var> renamed;
  const auto copy_variable = [&](Var var) {
    renamed.push_back(var_at(rest.names.size()));
    rest.names.append(formula.names.number(var), formula.names.all_numeric() ? "" : formula.names.name(var));
  };
  const auto copy_of = [&](Lit literal) { return Lit(renamed[literal.var()], literal.negative()); };
  for (const Var var : formula.prefix.variables()) copy_variable(var);
  rest.declared_variables = std::max(formula.declared_variables, formula.names.largest_number());
  for (const Lit literal : move) {
    renamed[literal.var()] = var_at(rest.names.size());
    rest.names.append(++rest.declared_variables);
    // An AND without inputs is true, so this gate makes the renamed literal true.
    rest.gates.push_back({Gate::Kind::And, copy_of(literal), {}});
  }
  for (Gate gate : formula.gates) {
    copy_variable(gate.output.var());
    gate.output = copy_of(gate.output);
    for (Lit& input : gate.inputs) input = copy_of(input);
    rest.gates.push_back(std::move(gate));
  }
  for (const Gate& gate : rest.gates) add_gate_clauses(gate, rest.matrix);
  rest.matrix.add({copy_of(output_of_circuit(formula))});
  return rest;
}

/// Gives the gate a value if those of its inputs force one.
void evaluate_gate(const Gate& gate, LitMap<std::uint8_t>& is_true) {
  Clauses clauses;
  add_gate_clauses(gate, clauses);
  for (std::size_t k = 0; k < clauses.size(); ++k) {
    const auto is_output = [&](Lit literal) { return literal.var() == gate.output.var(); };
    if (std::ranges::all_of(clauses[k],
                            [&](Lit literal) { return is_output(literal) || is_true[~literal] != 0; }))
      is_true[*std::ranges::find_if(clauses[k], is_output)] = 1;
  }
}

}  // namespace

std::vector<Lit> first_move(const Prefix& prefix, Player winner, const Netlist& certificate) {
  std::vector<Lit> move;
  if (prefix.blocks().empty() || prefix.blocks().front().player != winner) return move;
  for (const Var var : prefix.blocks().front().variables) {
    // The functions of the outermost block can read no input, so they have been folded to constants.
    //
    // The block's outputs come first, so output i belongs to variable i.
    move.emplace_back(var, certificate.outputs.at(index(var)).signal == always_false);
  }
  return move;
}

std::vector<Lit> legal_move(const Formula& formula, Player mover, Literals values) {
  const LitMap<std::uint8_t> is_true = truth_under(formula, values);
  std::vector<Lit> move;
  for (const Var var : formula.prefix.variables()) {
    const Lit literal(var, is_true[Lit(var)] == 0);
    if (is_true[literal] == 0) continue;
    const std::string name = formula.names.name(var);
    if (formula.prefix.player(var) != mover) {
      throw Rejection({Rule::Move}, "the {} player's move sets the {} variable {}{}", adjective(mover),
                      adjective(opponent_of(mover)), name,
                      formula.prefix.block_of(var) == 0 ? "" : ", which is not in the outermost block");
    }
    if (is_true[~literal] != 0) throw Rejection({Rule::Move}, "the move gives variable {} both values", name);
    move.push_back(literal);
  }
  return move;
}

Formula after_move(const Formula& formula, Literals move) {
  return formula.form == Formula::Form::Circuit ? circuit_after_move(formula, move)
                                                : cnf_after_move(formula, move);
}

std::vector<Var> open_outer_variables(const Formula& rest, Player mover) {
  std::vector<Var> open;
  if (rest.prefix.blocks().empty() || rest.prefix.blocks().front().player != mover) return open;
  VarMap<std::uint8_t> occurs(rest.names.size());
  for (std::size_t k = 0; k < rest.matrix.size(); ++k) {
    for (const Lit literal : rest.matrix[k]) occurs[literal.var()] = 1;
  }
  for (const Var var : rest.prefix.blocks().front().variables) {
    if (occurs[var] != 0) open.push_back(var);
  }
  return open;
}

void hand_over_outer_block(Formula& rest) {
  Prefix prefix;
  for (const Var var : rest.prefix.variables()) {
    const Player owner = rest.prefix.player(var);
    prefix.append(rest.prefix.block_of(var) == 0 ? opponent_of(owner) : owner);
  }
  rest.prefix = std::move(prefix);
}

bool wins_at_once(const Formula& formula, Player mover, Literals move) {
  LitMap<std::uint8_t> is_true = truth_under(formula, move);
  if (formula.form == Formula::Form::Circuit) {
    for (const Gate& gate : formula.gates) evaluate_gate(gate, is_true);
    return is_true[output_of_circuit(formula) ^ (mover == Player::Forall)] != 0;
  }
  const auto holds = [&](Lit literal) { return is_true[literal] != 0; };
  const auto fails = [&](Lit literal) { return holds(~literal); };
  for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
    if (mover == Player::Exists && std::ranges::none_of(formula.matrix[k], holds)) return false;
    if (mover == Player::Forall && std::ranges::all_of(formula.matrix[k], fails)) return true;
  }
  return mover == Player::Exists;
}

}  // namespace qwitness
