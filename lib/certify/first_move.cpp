#include "certify/first_move.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

std::vector<Lit> first_move(const Prefix& prefix, Player winner, const Netlist& certificate) {
  std::vector<Lit> move;
  if (prefix.blocks().empty() || prefix.blocks().front().player != winner) return move;
  for (const Var var : prefix.blocks().front().variables) {
    // These functions can read no input, so they have been folded to constants.
    move.emplace_back(var, certificate.outputs.at(index(var)).signal == always_false);
  }
  return move;
}

Formula after_move(const Formula& formula, Literals move) {
  LitMap<std::uint8_t> is_true(2 * formula.names.size());
  for (const Lit literal : move) {
    const std::string name = formula.names.name(literal.var());
    if (formula.prefix.block_of(literal.var()) != 0)
      throw Rejection("the move sets variable {}, which is not in the outermost block", name);
    if (is_true[~literal] != 0) throw Rejection("the move gives variable {} both values", name);
    is_true[literal] = 1;
  }
  Formula rest = formula;
  rest.matrix.clear();
  const bool is_circuit = formula.form == Formula::Form::Circuit;
  for (std::size_t k = 0; k < formula.matrix.size() - (is_circuit ? 1 : 0); ++k) {
    if (std::ranges::any_of(formula.matrix[k], [&](Lit literal) { return is_true[literal] != 0; })) continue;
    for (const Lit literal : formula.matrix[k]) {
      if (is_true[~literal] == 0) rest.matrix.push(literal);
    }
    rest.matrix.close();
  }
  if (!is_circuit) return rest;
  // The output must stay a literal. If the move sets it, the move alone decides the game.
  const Lit output = formula.matrix[formula.matrix.size() - 1].front();
  if (!move.empty() && is_true[output ^ (formula.prefix.blocks().front().player == Player::Exists)] != 0) {
    throw Rejection("the move loses at once: it sets the output, {}", formula.names.name(output.var()));
  }
  rest.matrix.add({output});
  return rest;
}

}  // namespace qwitness
