#include "tools/strategy-extract/play.hpp"

#include <iostream>
#include <optional>
#include <string>
#include <vector>

#include "certify/match.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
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

void add_moves(const std::string& text, const Formula& formula, Match& match) {
  Input input = Input::from_memory(text, "--play");
  for (const Lit move : read_moves(input, formula)) {
    try {
      match.add_move(move);
    } catch (const InputError& error) {
      throw InputError("--play: {}", error.what());
    }
  }
}

}  // namespace

void play(Run& run, const Strategy& strategy, const std::string& moves) {
  const Formula& formula = *strategy.formula;
  const Netlist netlist = lay_out(strategy).netlist;
  Match match(formula, strategy.winner, netlist);
  if (moves != "-") add_moves(moves, formula, match);
  std::vector<std::string> answers;
  for (const Block& block : formula.prefix.blocks()) {
    if (block.player == strategy.winner) {
      std::string line = "v";
      for (const Lit value : match.answer(block))
        line += " " + answers.emplace_back(formula.names.name(value));
      run.say_always(line + " 0");
      continue;
    }
    for (std::string line; moves == "-" && match.first_without_move(block) && std::getline(std::cin, line);)
      add_moves(line, formula, match);
    if (const std::optional<Var> unset = match.first_without_move(block)) {
      run.say(formatted("the play stops here: variable {} has no move", formula.names.name(*unset)));
      break;
    }
  }
  run.record("play", answers);
}

}  // namespace qwitness
