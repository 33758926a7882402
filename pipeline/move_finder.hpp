#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "engines/cegar/incremental_cegar.hpp"
#include "engines/statistics.hpp"
#include "moves/questions.hpp"
#include "pipeline/candidate_finder.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/request.hpp"
#include "validate/moves/exclusion.hpp"
#include "validate/moves/move_judge.hpp"

namespace qwitness {

/// Answers the *queries* of a question about the first move, each of which restricts that move anew.
///
/// A query first goes to incremental CEGAR on the formula as it is, which keeps all that it learns. That gets
/// about as much work as it would take to start from scratch. If it has no answer by then, the restricted
/// formula is written out, preprocessed, and given to the whole portfolio, in which the incremental search
/// goes on as a guest. So a query never costs much more than a call of its own, and preprocessing needs no
/// frozen variables.
class MoveFinder final : public MoveOracle {
 public:
  /// All four must outlive this object.
  MoveFinder(Reporter& reporter, const Request& request, const Formula& formula, const Question& question);

  Candidate solve_without(const Cubes& excluded, const std::function<const Formula&()>& rest) override;
  std::optional<Candidate> find_move_within(Literals cube) override;

  /// Of all queries together.
  const SolverStatistics& statistics() const { return statistics_; }
  std::uint64_t queries() const { return queries_; }
  std::uint64_t incremental_answers() const { return incremental_answers_; }

 private:
  /// The incremental search's candidate is for the formula, and the opponent's is conditional on the excluded
  /// cubes. Nothing if it has no answer within its time.
  std::optional<Candidate> ask_incrementally(const Cubes& excluded, Literals assumed);
  /// The candidate is for the restricted formula, unless `is_answered_incrementally` afterwards.
  Candidate solve_from_scratch(const Formula& restricted);
  /// Gives a candidate as `ask_incrementally` does, where the literals of the move are all that is excluded.
  Candidate solve_after(Literals move);
  bool is_answered_incrementally() const { return incremental_ && incremental_->has_answer(); }
  void count(const SolverStatistics& more);

  Reporter& reporter_;
  const Formula& formula_;
  const Question& question_;
  /// The user's request, for one query.
  Request request_;
  std::optional<IncrementalCegar> incremental_;
  /// The work that the incremental search gets for a query before it must share its time.
  std::uint64_t patience_;
  /// What the last candidate may refer to.
  std::optional<Formula> after_move_;
  std::optional<CandidateFinder> finder_;
  SolverStatistics statistics_;
  std::uint64_t queries_ = 0;
  std::uint64_t incremental_answers_ = 0;
};

}  // namespace qwitness
