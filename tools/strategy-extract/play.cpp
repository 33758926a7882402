#include "tools/strategy-extract/play.hpp"

#include <fmt/format.h>

#include <iostream>
#include <optional>
#include <string>
#include <vector>

#include "circuit/netlist.hpp"
#include "circuit/simulation.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/io/input.hpp"
#include "formats/moves.hpp"
#include "tools/common/run.hpp"
#include "witness/layout.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

class Opponent {
 public:
  Opponent(const Formula& formula, Player player)
      : formula_(formula), player_(player), moves_(formula.prefix.size()) {}

  void add(const std::string& text) {
    Input input = Input::from_memory(text, "--play");
    for (const Lit move : read_moves(input, formula_)) {
      const std::string name = formula_.names.name(move.var());
      if (formula_.prefix.player(move.var()) != player_)
        throw InputError("--play: {} is the winner's variable", name);
      if (moves_[move.var()] == ~move) throw InputError("--play: {} gets both values", name);
      moves_[move.var()] = move;
    }
  }

  std::optional<Var> first_unset(const Block& block) const {
    for (const Var var : block.variables) {
      if (!moves_[var].exists()) return var;
    }
    return std::nullopt;
  }

  /// Variables without a move are false; no function that is asked for reads them.
  std::vector<bool> inputs() const {
    std::vector<bool> values;
    for (const Var var : formula_.prefix.variables()) {
      if (formula_.prefix.player(var) == player_) values.push_back(moves_[var] == Lit(var));
    }
    return values;
  }

 private:
  const Formula& formula_;
  Player player_;
  VarMap<Lit> moves_;
};

}  // namespace

void play(Run& run, const Strategy& strategy, const std::string& moves) {
  const Formula& formula = *strategy.formula;
  const Netlist netlist = lay_out(strategy).netlist;
  Opponent opponent(formula, opponent_of(strategy.winner));
  if (moves != "-") opponent.add(moves);
  std::vector<std::string> answers;
  for (const Block& block : formula.prefix.blocks()) {
    if (block.player == strategy.winner) {
      const std::vector<bool> outputs = simulate(netlist, opponent.inputs());
      std::string line = "v";
      for (const Var var : block.variables)
        line += " " + answers.emplace_back(formula.names.name(Lit(var, !outputs[answers.size()])));
      run.say_always(line + " 0");
      continue;
    }
    for (std::string line; moves == "-" && opponent.first_unset(block) && std::getline(std::cin, line);)
      opponent.add(line);
    if (const std::optional<Var> unset = opponent.first_unset(block)) {
      run.say(fmt::format("the play stops here: variable {} has no move", formula.names.name(*unset)));
      break;
    }
  }
  run.record("play", answers);
}

}  // namespace qwitness
