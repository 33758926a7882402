#include "audit/fuzzing/referee.hpp"

#include <exception>
#include <filesystem>
#include <functional>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "audit/fuzzing/bad_end.hpp"
#include "audit/fuzzing/finding.hpp"
#include "audit/fuzzing/reference.hpp"
#include "audit/fuzzing/solver_command.hpp"
#include "audit/fuzzing/solver_output.hpp"
#include "audit/fuzzing/solver_run.hpp"
#include "certify/first_move.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "formats/formula_reader.hpp"
#include "formats/io/input.hpp"
#include "pipeline/supervision.hpp"

namespace qwitness::audit {
namespace {

class Referee {
 public:
  Referee(const SolverCommand& command, const Formula& formula, const SolverRun& run,
          const RefereeOptions& options)
      : command_(command), formula_(formula), run_(run), options_(options) {}

  Finding judge() && {
    try {
      supervise(options_.limits, [this] { judge_all(); });
    } catch (const Stopped&) {
      throw;
    } catch (const Undecided& undecided) {
      give_up(undecided.what());
    } catch (const std::bad_alloc&) {
      give_up("out of memory");
    } catch (const std::exception& error) {
      return {RunResult::Error, formatted("internal error, please report it: {}", error.what())};
    }
    return fault_ ? *fault_ : unjudged_.value_or(Finding{RunResult::Confirmed});
  }

 private:
  void give_up(std::string_view why) {
    if (is_in_evidence_) return leave_unchecked(formatted("its evidence is not checked: {}", why));
    if (!unjudged_) unjudged_ = {RunResult::Undecided, formatted("we cannot decide the formula: {}", why)};
  }

  void leave_unchecked(std::string why) { unjudged_ = {RunResult::Unchecked, std::move(why)}; }

  /// The first fault stands, unless the answer turns out to be wrong.
  void accuse(FaultKind kind, std::string_view detail, std::string message) {
    if (!fault_ || kind == FaultKind::WrongAnswer)
      fault_ = {RunResult::Fault, std::move(message), Symptom{kind, std::string(detail)}};
  }

  void judge_all() {
    output_ = read_solver_output(run_);
    const std::optional<Player> claim = output_.claim();
    if (!output_.why_unread.empty()) leave_unchecked(output_.why_unread);
    if (output_.by_exit_code && output_.by_exit_code != claim) {
      return accuse(FaultKind::WrongAnswer, "both",
                    formatted("it prints that the formula is {}, but exits with {}", truth_word(*claim),
                              run_.end().exit_code));
    }
    if (!may_show_what_is_sought()) return give_up("it is not asked for");
    if (!claim && !command_.is_preprocessor() && (output_.gave_up || !has_evidence())) {
      if (!output_.unread_answer.empty())
        leave_unchecked("no answer is recognised in stdout, whose last line is " + output_.unread_answer);
      if (!unjudged_) unjudged_ = {RunResult::NoAnswer, "it gives no answer"};
      return;
    }
    if (output_.is_evidence) check_file(RunFile::Stdout);
    for (const RunFile file : {RunFile::Proof, RunFile::Certificate}) {
      if (command_.names(file)) check_file(file);
    }
    if (output_.log_with_move) check_move();
    if (claim && claim != winner()) {
      return accuse(
          FaultKind::WrongAnswer, truth_word(*claim),
          formatted("it answers {}, but the formula is {}", truth_word(*claim), truth_word(winner())));
    }
    if (command_.is_preprocessor()) check_result();
  }

  bool may_show_what_is_sought() const {
    if (!options_.sought) return true;
    if (options_.sought->kind == FaultKind::LosingMove) return output_.log_with_move.has_value();
    if (options_.sought->kind != FaultKind::WrongAnswer || command_.is_preprocessor()) return true;
    return output_.claim() && truth_word(*output_.claim()) == options_.sought->detail;
  }

  bool has_evidence() const {
    return output_.is_evidence || has_content(RunFile::Proof) || has_content(RunFile::Certificate);
  }

  bool has_content(RunFile file) const {
    return run_.has_written(file) && std::filesystem::file_size(run_.path_of(file)) > 0;
  }

  /// Solves the formula, unless the solver's evidence has shown the winner.
  Player winner() {
    if (!winner_) winner_ = solve_and_validate(formula_).winner;
    return *winner_;
  }

  /// A QRAT proof needs no step if a preprocessor finds nothing to do, or if the formula has no clause or the
  /// empty one.
  bool may_be_empty(RunFile file) const {
    if (file != RunFile::Proof) return false;
    return command_.is_preprocessor() || wins_at_once(formula_, Player::Exists, {}) ||
           wins_at_once(formula_, Player::Forall, {});
  }

  void check_file(RunFile file) {
    if (run_.has_written(file) && !has_content(file) && may_be_empty(file)) return;
    if (!has_content(file)) return reject(file, "missing", formatted("it writes no {}", name_of(file)));
    is_in_evidence_ = true;
    try {
      winner_ = command_.is_preprocessor() ? check_steps(formula_, run_.path_of(file))
                                           : check_evidence(formula_, run_.path_of(file));
    } catch (const Rejection& rejection) {
      if (rejection.is_our_fault) throw std::logic_error(rejection.what());
      reject(file, name_of(rejection.breach.rule), options_.describe(rejection));
    } catch (const InputError& error) {
      if (file == RunFile::Stdout && !output_.has_header) {
        leave_unchecked(formatted("stdout is neither a log nor a proof: {}", error.what()));
      } else {
        reject(file, "unreadable", options_.describe(error));
      }
    } catch (const Stopped&) {
      throw;
    } catch (const Undecided& undecided) {
      give_up(undecided.what());
    }
    is_in_evidence_ = false;
  }

  void reject(RunFile file, std::string_view rule, std::string message) {
    accuse(FaultKind::RejectedEvidence, formatted("{} {}", name_of(file), rule), std::move(message));
  }

  void check_move() {
    const std::optional<Player> claim = output_.claim();
    if (!claim) return leave_unchecked("stdout may have a move, but no answer says whose it is");
    if (winner_ && winner_ != claim) return;
    try {
      Input log = output_.move_input();
      MoveJudgement judgement = judge_move(formula_, log, options_.rejects_weak_move);
      using enum MoveJudgement::Kind;
      if (judgement.kind == Wins) winner_ = claim;
      if (judgement.kind == Illegal || judgement.kind == Loses)
        accuse(FaultKind::LosingMove, judgement.kind == Illegal ? "illegal" : "loses",
               std::move(judgement.message));
    } catch (const InputError& error) {
      leave_unchecked(error.what());
    }
  }

  /// A preprocessor that has answered need not write a formula.
  void check_result() {
    if (!has_content(RunFile::Output)) {
      if (!output_.claim()) reject(RunFile::Output, "missing", "it neither answers nor writes a formula");
      return;
    }
    Formula result;
    try {
      Input input = Input::open(run_.path_of(RunFile::Output));
      result = read_formula(input).formula;
    } catch (const InputError& error) {
      return reject(RunFile::Output, "unreadable", error.what());
    }
    const Player other = solve_and_validate(result).winner;
    if (other == winner()) return;
    accuse(FaultKind::WrongAnswer, truth_word(other),
           formatted("its output is {}, but the formula is {}", truth_word(other), truth_word(winner())));
  }

  const SolverCommand& command_;
  const Formula& formula_;
  const SolverRun& run_;
  const RefereeOptions& options_;
  SolverOutput output_;
  std::optional<Player> winner_;
  std::optional<Finding> fault_;
  /// Why the run is not confirmed, though it may have no fault.
  std::optional<Finding> unjudged_;
  bool is_in_evidence_ = false;
};

}  // namespace

Finding judge_run(const SolverCommand& command, const Formula& formula, const SolverRun& run,
                  const RefereeOptions& options) {
  if (std::optional<Finding> finding = judge_end(run)) return *std::move(finding);
  if (options.sought && options.sought->kind == FaultKind::Crash) return {RunResult::Undecided};
  Finding finding = Referee(command, formula, run, options).judge();
  finding.message = run.without_paths(std::move(finding.message));
  return finding;
}

}  // namespace qwitness::audit
