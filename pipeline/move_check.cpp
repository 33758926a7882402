#include "pipeline/move_check.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "core/verdict.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"
#include "formats/moves.hpp"
#include "formats/solver_log.hpp"
#include "pipeline/report/reporter.hpp"

namespace qwitness {

MoveCheck::MoveCheck(Reporter& reporter, const Formula& formula, Input& log)
    : reporter_(reporter), formula_(formula), name_(log.name()) {
  SolverLog read = read_solver_log(log, formula);
  claim_ = read.winner;
  if (!claim_ && read.values.empty())
    throw InputError("{}: there is no answer and no assignment in it", name_);
  if (!read.ignored.empty()) {
    reporter_.remark(
        Remark::note("{}: {} value(s), such as {}, are ignored: they are for gates or unused variables",
                     name_, read.ignored.size(), in_quotes(read.ignored.front())));
  }
  if (read.shows_play)
    reporter_.remark(Remark::warning(
        "{}: it shows a play; the move is what comes before the opponent's first value", name_));
  mover_ = claim_ ? *claim_ : formula.prefix.blocks().front().player;
  if (claim_ && is_losers_block(read.values)) {
    reporter_.remark(Remark::warning("{}: its values are ignored: by its own answer, the {} player loses",
                                     name_, adjective(opponent_of(mover_))));
    read.values.clear();
  }
  reporter_.record("move/file", name_);
  reporter_.record("move/claim", claim_ ? ReportValue(claim_ == Player::Exists) : nullptr);
  try {
    move_ = legal_move(formula, mover_, read.values);
  } catch (const Rejection& rejection) {
    throw Rejection(rejection.breach, "{}: {}", name_, rejection.what());
  }
  reporter_.record("move/literals", move_.size());
  reporter_.record("move/completed", !has_move() || !wins_at_once(formula, mover_, move_));
  if (!has_move() && !open_outer_variables(formula, mover_).empty())
    reporter_.remark(
        read.unread_line.empty()
            ? Remark::warning("{}: there is no assignment in it, so only its answer is judged", name_)
            : Remark::warning("{}: no assignment is recognised in it, so only its answer is judged; the "
                              "last line that is not understood is {}",
                              name_, read.unread_line));
}

/// Whether the values are the loser's, and so no move. miniQU prints the outermost block whoever wins, and
/// DepQBF the second block if no clause has the first.
bool MoveCheck::is_losers_block(Literals values) const {
  const auto is_losers = [&](Lit literal) { return formula_.prefix.player(literal.var()) != mover_; };
  return !values.empty() && open_outer_variables(formula_, mover_).empty() &&
         std::ranges::all_of(values, is_losers);
}

void MoveCheck::compare_claim(const CircuitVerdict& verdict) {
  const Player winner = verdict.winner_of(formula_);
  if (claim_ != opponent_of(winner)) return;
  reporter_.record("verified_answer", winner == Player::Exists);
  throw Rejection({Rule::Claim}, "{} says that the formula is {}, but it is certified to be {}", name_,
                  truth_word(*claim_), truth_word(winner));
}

Candidate MoveCheck::complete(const Pipeline& pipeline, Strictness strictness) {
  const Formula& rest = rests_.emplace_back(after_move(formula_, move_));
  const std::vector<Var> omitted = open_outer_variables(rest, mover_);
  reporter_.record("move/omitted", omitted.size());
  std::optional<Candidate> found =
      omitted.empty() ? std::nullopt : win_for_any_values(omitted, pipeline, strictness);
  if (!found) found = pipeline.solve(rest);
  if (found->witness.strategy.winner == mover_) return prepend_move(formula_, move_, std::move(*found));
  throw Rejection({Rule::Move}, "{} loses: after it, the formula is certified to be {}", describe_move(),
                  truth_word(pipeline.certify(rest, *found).verdict.winner_of(rest)));
}

std::optional<Candidate> MoveCheck::win_for_any_values(const std::vector<Var>& omitted,
                                                       const Pipeline& pipeline, Strictness strictness) {
  Formula& rest = rests_.emplace_back(rests_.front());
  hand_over_outer_block(rest);
  Candidate found = pipeline.solve(rest);
  const Certified certified = pipeline.certify(rest, found);
  const Player winner = certified.verdict.winner_of(rest);
  reporter_.record("move/wins_for_any_values", winner == mover_);
  if (winner == mover_) return found;

  constexpr std::size_t most_shown = 20;
  const std::vector<Lit> reply = first_move(rest.prefix, winner, certified.circuit);
  std::vector<Lit> shown(std::min(omitted.size(), most_shown));
  for (std::size_t i = 0; i < shown.size(); ++i) shown[i] = reply.at(index(omitted[i]));
  const std::string fault =
      formatted("{} omits {} variable(s), and loses if they are {}{}", describe_move(), omitted.size(),
                moves_text(formula_, shown), omitted.size() > most_shown ? " ..." : "");
  if (strictness.rejects_weak_move) throw Rejection({Rule::Move}, "{}", fault);
  reporter_.remark(Remark::warning("{}; {} rejects that", fault, strictness.option));
  return std::nullopt;
}

std::string MoveCheck::describe_move() const {
  const Var last = move_.back().var();
  return formatted(
      "{}: the {} player's move{}", name_, adjective(mover_),
      formula_.prefix.block_of(last) == 0
          ? ""
          : formatted(", which sets variable {} beyond the outermost block,", formula_.names.name(last)));
}

}  // namespace qwitness
