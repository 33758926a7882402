#include "tools/common/proofs/play.hpp"

#include <unistd.h>

#include <cstddef>
#include <cstdint>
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
#include "core/remark.hpp"
#include "formats/io/input.hpp"
#include "formats/moves.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

namespace qwitness {
namespace {

void add_moves(Literals moves, Match& match) {
  try {
    match.add_moves(moves);
  } catch (const InputError& error) {
    throw InputError("--play: {}", error.what());
  }
}

std::string prompt_for(const Formula& formula, VarRange variables) {
  constexpr std::size_t most_shown = 20;
  std::string text = "your move for";
  for (const Var var : variables) {
    if (index(var) - index(variables.first) == most_shown) return text + " ...: ";
    text += " " + formula.names.name(var);
  }
  return text + ": ";
}

}  // namespace

Option Play::option() {
  return text_option("play", '\0', "MOVES",
                     "Print the winner's answer to the opponent's literals, such as 1,-2. `-` reads them "
                     "from standard input, block by block.",
                     text_);
}

void Play::reserve_input() {
  if (is_dialogue()) run_.reserve_standard_input();
}

std::vector<Lit> Play::parse(const std::string& text) const {
  Input input = Input::from_memory(text, "--play");
  return read_moves(input, *formula_);
}

void Play::read_moves_for(const Formula& formula, Literals assumptions) {
  formula_ = &formula;
  if (!is_asked() || is_dialogue()) return;
  moves_ = parse(*text_);
  LitMap<std::uint8_t> is_played(2 * formula.prefix.size());
  for (const Lit assumption : assumptions) is_played[assumption] = 1;
  for (const Lit move : moves_) {
    const Var first = moves_.front().var();
    const Player player = formula.prefix.player(move.var());
    if (is_played[~move] != 0)
      throw InputError("--play: {} gets both values", formula.names.name(move.var()));
    if (player != formula.prefix.player(first)) {
      throw InputError("--play: {} is {} and {} is {}, but only the opponent's variables take a move",
                       formula.names.name(first), adjective(opponent_of(player)),
                       formula.names.name(move.var()), adjective(player));
    }
    if (player == run_.expected_winner()) {
      throw InputError("--play: {} is the variable of the winner that --expect names, and takes no move",
                       formula.names.name(move.var()));
    }
    is_played[move] = 1;
  }
}

void Play::against(Player winner, const Netlist& certificate, Literals forced) {
  const Formula& formula = *formula_;
  Match match(formula, winner, certificate);
  add_moves(forced, match);
  add_moves(moves_, match);
  std::vector<std::string> answers;
  for (const Block& block : formula.prefix.blocks()) {
    if (block.player == winner) {
      std::string line = "v";
      for (const Lit value : match.answer(block))
        line += " " + answers.emplace_back(formula.names.name(value));
      run_.say_always(line + " 0");
      continue;
    }
    if (is_dialogue()) ask_for(block, match);
    if (const std::optional<Var> unset = match.first_without_move(block)) {
      run_.say(formatted("the play stops here: variable {} has no move", formula.names.name(*unset)));
      break;
    }
  }
  run_.record("play", answers);
}

void Play::ask_for(const Block& block, Match& match) {
  const bool is_terminal = isatty(STDIN_FILENO) != 0;
  bool has_mistake = false;
  while (const std::optional<Var> unset = match.first_without_move(block)) {
    if (is_terminal) run_.prompt(prompt_for(*formula_, {*unset, block.variables.last}));
    std::string line;
    if (!std::getline(std::cin, line)) break;
    try {
      add_moves(parse(line), match);
      has_mistake = false;
    } catch (const InputError& error) {
      if (on_mistake_ == OnMistake::AskAgainOnTerminal && !is_terminal) throw;
      run_.remark(Remark::warning("{}; the line is ignored, so try again", error.what()));
      has_mistake = true;
    }
  }
  if (has_mistake) throw InputError("--play: the input ends after a line with a mistake");
}

}  // namespace qwitness
