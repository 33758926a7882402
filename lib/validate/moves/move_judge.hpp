#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/verdict.hpp"
#include "validate/moves/exclusion.hpp"

namespace qwitness {

/// A question about the first move, which is an assignment to the outermost block. All literals are of that
/// block, and neither list has a variable twice.
struct Question {
  enum class Kind : std::uint8_t {
    /// Who wins?
    Winner,
    /// Which values do the winning moves give the variables of `word`? That is projected enumeration.
    AllMoves,
    /// Which winning move is lexicographically best? `word` has the better value of each variable, the most
    /// significant first.
    BestMove,
  };

  Kind kind = Kind::Winner;
  /// Only the moves that have these literals count.
  std::vector<Lit> assumptions = {};
  /// The variables that the question is about. Their signs matter only for `BestMove`.
  std::vector<Lit> word = {};
  /// So many moves answer `AllMoves`, even if there are more.
  std::uint64_t most_moves = UINT64_MAX;
};

/// Says who wins under the assumptions, and that the `MoveJudge` holds the whole answer to its question.
using QuestionVerdict = VerdictBy<class MoveJudge>;

/// Puts the answer to a question together from verdicts on circuits, and from nothing else. A winning move is
/// read off a circuit that wins the formula. That no other move wins, or no better one, takes a circuit by
/// which the opponent wins the *rest*: the formula without the cubes that are `excluded` (exclusion.hpp).
///
/// Invariant: a move that satisfies an excluded cube breaks an assumption, or agrees with a listed move on
/// the word, or is no better than the best move so far.
///
/// Whoever finds the circuits is not trusted, so one that does not fit is a logic_error.
class MoveJudge {
 public:
  /// The formula must outlive the judge and its verdict.
  MoveJudge(const Formula& formula, Question question);
  MoveJudge(const MoveJudge&) = delete;
  MoveJudge& operator=(const MoveJudge&) = delete;

  const Formula& formula() const { return formula_; }
  const Question& question() const { return question_; }
  /// One cube for each assumption, which is its negation. Then one for each listed move, or else those that
  /// cover the best move and all worse ones.
  const Cubes& excluded() const { return excluded_; }
  /// It is the formula itself while nothing is excluded. Valid until the next move is added.
  const Formula& rest();

  /// The verdict is that this very circuit wins the formula for the mover. Its move must not be excluded.
  void add_move(const CircuitVerdict& verdict, const Netlist& circuit);
  /// The verdict is that the opponent wins the rest.
  void close(const CircuitVerdict& verdict);

  /// Each move so far, projected on the variables of the word, in their order.
  const std::vector<std::vector<Lit>>& values() const { return values_; }
  /// Whether no winning move is left but the excluded ones.
  bool is_closed() const { return is_closed_; }
  bool has_answer() const;
  QuestionVerdict verdict() const;

 private:
  void exclude_up_from(Literals value);

  const Formula& formula_;
  Question question_;
  Cubes excluded_;
  /// A verdict names its formula by the address (core/verdict.hpp), and only rests ever have this one. A
  /// verdict on an earlier rest would hold for a later one too, since that excludes more moves.
  std::optional<Formula> rest_;
  std::vector<std::vector<Lit>> values_;
  std::set<std::vector<Lit>> is_listed_;
  bool is_closed_ = false;
};

}  // namespace qwitness
