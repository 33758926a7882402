#pragma once

#include <functional>
#include <optional>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "validate/moves/exclusion.hpp"
#include "validate/moves/move_judge.hpp"

// The searches that answer a question about the first move. They are not trusted: all that they find goes
// through the `MoveJudge`, which also says which moves are excluded by now. The *mover* owns the outermost
// block, and the *rest* is the formula in which the mover loses by the excluded moves.

namespace qwitness {

/// Solves one formula again and again, under changing restrictions of its first move. A candidate, which is a
/// witness that has yet to be validated, lasts until the next call.
class MoveOracle {
 public:
  virtual ~MoveOracle() = default;

  /// The mover's candidate for the formula itself, with a move that satisfies none of the cubes, or else the
  /// opponent's for the rest. Each call has the cubes of the call before it, and may have more. `rest` gives
  /// the formula without the cubes, which is costly to make.
  virtual Candidate solve_without(const Cubes& excluded, const std::function<const Formula&()>& rest) = 0;
  /// The mover's candidate for the formula, with a move that satisfies the cube. That there is none comes
  /// without a proof.
  virtual std::optional<Candidate> find_move_within(Literals cube) = 0;
};

/// Validates a candidate, and hands its verdict to the judge.
using Submit = std::function<void(const Candidate&)>;

/// Enumeration with blocking clauses: asks for a move that is not excluded until the judge has its answer.
/// The question who wins takes one round of it.
void list_moves(MoveOracle& oracle, MoveJudge& judge, const Submit& submit);

/// Lexicographic optimisation, one variable at a time from the most significant: wherever the best move so
/// far has the worse value, it asks for a move that agrees on the variables before and has the better one.
/// One refutation at the end then proves all the answers "there is none".
void optimise_move(MoveOracle& oracle, MoveJudge& judge, const Submit& submit);

}  // namespace qwitness
