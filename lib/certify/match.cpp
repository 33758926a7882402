#include "certify/match.hpp"

#include <cassert>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <vector>

#include "core/error.hpp"

namespace qwitness {

Match::Match(const Formula& formula, Player winner, const Netlist& certificate)
    : formula_(formula),
      winner_(winner),
      certificate_(certificate),
      values_(std::size_t{certificate.largest_node} + 1) {
  std::size_t inputs = 0;
  std::size_t outputs = 0;
  for (const Var var : formula.prefix.variables()) {
    const bool is_output = formula.prefix.player(var) == winner;
    pins_.push_back((is_output ? certificate.outputs.at(outputs++) : certificate.inputs.at(inputs++)).signal);
  }
  values_[always_false.node()] = Value::False;
  for (const Block& block : formula.prefix.blocks()) next_to_move_.push_back(block.variables.first);
}

void Match::add_move(Lit move) {
  const Var var = move.var();
  if (formula_.prefix.player(var) == winner_)
    throw InputError("{} is the winner's variable, and only the {} ones take a move",
                     formula_.names.name(var), adjective(opponent_of(winner_)));
  const Value wanted = move.negative() ? Value::False : Value::True;
  Value& value = values_[pins_[var].node()];
  if (value != Value::Unknown && value != wanted)
    throw InputError("{} gets both values", formula_.names.name(var));
  value = wanted;

  const std::size_t block = formula_.prefix.block_of(var);
  Var& next = next_to_move_[block];
  while (next < formula_.prefix.blocks()[block].variables.last &&
         values_[pins_[next].node()] != Value::Unknown)
    next = var_at(index(next) + 1);
}

void Match::add_moves(Literals moves) {
  std::vector<Node> set_now;
  const std::vector<Var> next_before = next_to_move_;
  try {
    for (const Lit move : moves) {
      const Node pin = pins_[move.var()].node();
      const bool is_new = values_[pin] == Value::Unknown;
      add_move(move);
      if (is_new) set_now.push_back(pin);
    }
  } catch (const InputError&) {
    for (const Node pin : set_now) values_[pin] = Value::Unknown;
    next_to_move_ = next_before;
    throw;
  }
}

std::optional<Var> Match::first_without_move(const Block& block) const {
  const Var next = next_to_move_[formula_.prefix.block_of(block.variables.first)];
  return block.player == winner_ || next == block.variables.last ? std::nullopt : std::optional(next);
}

std::vector<Lit> Match::answer(const Block& block) {
  assert(block.player == winner_);
  std::vector<Lit> values;
  for (const Var var : block.variables) values.emplace_back(var, !evaluate(pins_[var]));
  return values;
}

bool Match::evaluate(Signal signal) {
  const auto is_known = [&](Signal some) { return values_[some.node()] != Value::Unknown; };
  const auto is_true = [&](Signal some) { return (values_[some.node()] == Value::True) != some.negative(); };
  const std::size_t first_gate = certificate_.inputs.size() + 1;
  for (std::vector<Signal> path{signal}; !is_known(signal);) {
    const Node node = path.back().node();
    if (index(node) < first_gate) throw std::logic_error("a function reads a move that is not yet made");
    const Netlist::And& gate = certificate_.gates[index(node) - first_gate];
    if (!is_known(gate.left) || !is_known(gate.right)) {
      path.push_back(is_known(gate.left) ? gate.right : gate.left);
    } else {
      values_[node] = is_true(gate.left) && is_true(gate.right) ? Value::True : Value::False;
      path.pop_back();
    }
  }
  return is_true(signal);
}

}  // namespace qwitness
