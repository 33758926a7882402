#pragma once

#include <functional>
#include <optional>
#include <variant>
#include <vector>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "formats/io/bytes.hpp"
#include "pipeline/validation_stage.hpp"
#include "validate/moves/move_judge.hpp"

namespace qwitness {

/// Who is told of a call's findings while it runs. Each may be null.
struct Receivers {
  /// Gets the LRAT proof of the circuit that the call returns.
  ByteSink* lrat = nullptr;
  /// Gets the proof of every circuit on which a finding of the call rests.
  SecondJudge* second_judge = nullptr;
  /// Gets each listed move once it is validated, or each move that is the best so far.
  std::function<void(Literals)> on_move = {};
};

/// What a call has certified.
struct Answer {
  std::variant<CircuitVerdict, QuestionVerdict> verdict;
  /// The winner's circuit. For a question it plays the first listed move or the best, and if there is none,
  /// it is the opponent's.
  Certified certified;
  /// The circuit is the opponent's, and wins only against the moves that keep to these assumptions.
  std::vector<Lit> conditions = {};
  /// The listed moves, and whether no other wins.
  std::vector<std::vector<Lit>> moves = {};
  bool is_complete = true;

  /// As `VerdictBy::answer_to`.
  std::optional<Player> answer_to(const Formula& formula) const {
    return std::visit([&](const auto& some) { return some.answer_to(formula); }, verdict);
  }
};

}  // namespace qwitness
