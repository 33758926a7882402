#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "formats/io/input.hpp"
#include "pipeline/report/reporter.hpp"

namespace qwitness {

/// Judges the answer and the first move in a solver's log. The move is its partial certificate: an assignment
/// to the outermost block. It wins if the mover wins the formula that it leaves, so that formula is solved. A
/// rejection of an answer or of a legal move always rests on a validated circuit.
class MoveCheck {
 public:
  /// A partial move is *weak* if it loses for some values of the variables that it omits.
  struct Strictness {
    bool rejects_weak_move = false;
    /// The front end's name for `rejects_weak_move`, which the warning about a weak move recommends.
    std::string_view option = {};
  };

  /// How the formula that is left after the move is solved, and how the result is validated.
  struct Pipeline {
    std::function<Candidate(const Formula&)> solve;
    std::function<Certified(const Formula&, const Candidate&)> certify;
  };

  /// A log with neither an answer nor a move is an InputError, and an illegal move a Rejection.
  MoveCheck(Reporter& reporter, const Formula& formula, Input& log);

  bool has_move() const { return !move_.empty(); }
  const std::vector<Lit>& move() const { return move_; }
  /// Throws a Rejection if the log has the other answer.
  void compare_claim(const CircuitVerdict& verdict);
  /// A candidate for the formula that begins with the move. It refers to this object. A move that loses is a
  /// Rejection.
  Candidate complete(const Pipeline& pipeline, Strictness strictness);

 private:
  bool is_losers_block(Literals values) const;
  /// Nothing if the move loses for some values of the `omitted` variables.
  std::optional<Candidate> win_for_any_values(const std::vector<Var>& omitted, const Pipeline& pipeline,
                                              Strictness strictness);
  std::string describe_move() const;

  Reporter& reporter_;
  const Formula& formula_;
  std::string name_;
  std::optional<Player> claim_;
  Player mover_ = Player::Exists;
  std::vector<Lit> move_;
  /// The formulas after the move, to which the candidates refer.
  std::deque<Formula> rests_;
};

}  // namespace qwitness
