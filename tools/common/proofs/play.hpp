#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "certify/match.hpp"
#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// `--play`: one play of the evaluation game, in which the user is the opponent of a strategy. The moves are
/// the option's value or, with `-`, come from standard input as they are needed. That is a *dialogue*.
class Play {
 public:
  /// What a dialogue does with a line that has a mistake.
  enum class OnMistake : std::uint8_t { AskAgain, AskAgainOnTerminal };

  Play(Run& run, OnMistake on_mistake) : run_(run), on_mistake_(on_mistake) {}

  Option option();
  bool is_asked() const { return text_.has_value(); }
  /// Takes standard input for a dialogue. Call it once the other inputs are open.
  void reserve_input();
  /// Reads the option's moves, and refuses those that are wrong whoever wins. So a typo is told before the
  /// formula is solved.
  void read_moves_for(const Formula& formula, Literals assumptions = {});
  /// Prints a `v` line for each block of the winner that the moves reach. The certificate is numbered as ours
  /// are. The opponent has made the `forced` moves already.
  void against(Player winner, const Netlist& certificate, Literals forced = {});

 private:
  bool is_dialogue() const { return text_ == "-"; }
  std::vector<Lit> parse(const std::string& text) const;
  /// Reads lines until the block is set, or the input ends.
  void ask_for(const Block& block, Match& match);

  Run& run_;
  OnMistake on_mistake_;
  std::optional<std::string> text_;
  const Formula* formula_ = nullptr;
  std::vector<Lit> moves_;
};

}  // namespace qwitness
