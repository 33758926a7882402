#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "validate/moves/move_judge.hpp"

namespace qwitness {

/// A user's list of literals, which can be read only once the formula is there.
struct LiteralList {
  /// The front end's name for the list, with which its errors begin.
  std::string option;
  std::function<std::vector<Lit>(const Formula&)> read;
};

/// What a call asks about the first move, as the user has put it.
struct QuestionRequest {
  std::optional<LiteralList> assume = {};
  bool all_moves = false;
  /// The variables on which the moves are projected. By default they are the whole outermost block.
  std::optional<LiteralList> show = {};
  std::optional<std::uint64_t> max_moves = {};
  /// The bits of a number, the most significant first.
  std::optional<LiteralList> least = {};
  std::optional<LiteralList> greatest = {};

  bool optimises() const { return least || greatest; }
  bool is_asked() const { return assume || all_moves || optimises(); }
};

/// Reads the lists. A variable that comes again is dropped. One outside the outermost block, a negative
/// literal where a variable is due, and assumptions that contradict each other are InputErrors.
Question question_for(const Formula& formula, const QuestionRequest& request);

}  // namespace qwitness
