#include "audit/judging/statement.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "audit/common/entry.hpp"
#include "core/formatted.hpp"

namespace qwitness::audit {

namespace {

/// For a log without a move. Nothing if all of it is understood, or the solver says that it gave up.
std::optional<std::string> doubt_about(const Check& log) {
  const Outcome& outcome = log.outcome;
  if (outcome.unread_line.value_or("").empty() || outcome.gave_up) return std::nullopt;
  if (outcome.claim) {
    return formatted("no move is recognised in {}; its last line that is not understood is {}",
                     log.evidence.path, *outcome.unread_line);
  }
  return formatted("no answer is recognised in {}; its last line is {}", log.evidence.path,
                   *outcome.unread_line);
}

std::string describe_silence(const Check& log) {
  const bool is_empty = log.outcome.unread_line == "" && !log.outcome.gave_up;
  return doubt_about(log).value_or(
      formatted("the solver gave no answer in {}{}", log.evidence.path, is_empty ? ", which is empty" : ""));
}

}  // namespace

Statement statement_of(const Entry& entry) {
  Statement statement{entry.claim};
  std::string speaker = "the manifest";
  const Check* silent_log = nullptr;
  for (const Check& check : entry.checks) {
    const std::optional<bool> claim = check.outcome.claim;
    const bool is_silent = check.outcome.basis == Basis::Claim && !claim && !check.outcome.answer;
    if (is_silent && (silent_log == nullptr || check.outcome.gave_up)) silent_log = &check;
    // The last line of a wrong trace counts only where nothing else gives an answer.
    const bool is_wrong_trace =
        check.outcome.basis == Basis::Evidence && check.outcome.grade == Grade::Invalid;
    if (!claim || (is_wrong_trace && statement.claim)) continue;
    if (statement.claim && statement.claim != claim) {
      statement.contradiction = formatted("{} says {}, but {} says {}", speaker, answer_name(statement.claim),
                                          check.evidence.path, answer_name(claim));
    }
    statement.claim = claim;
    speaker = check.evidence.path;
  }
  // A log that merely has no answer, such as one of error messages, does not spoil the evidence beside it.
  const bool some_log_answers =
      std::ranges::any_of(entry.checks, [](const Check& check) { return check.outcome.claim.has_value(); });
  const bool has_evidence =
      std::ranges::any_of(entry.checks, [](const Check& check) { return is_evidence(check.outcome.basis); });
  std::optional<std::string> described_log;
  // A list of formulas with no solver and no evidence may call their answers unknown.
  if (!entry.gave_up.empty() && (!entry.solver.empty() || !entry.evidence.empty())) {
    statement.why_unanswered = formatted("the solver gave no answer ({})", entry.gave_up);
  } else if (silent_log != nullptr && !some_log_answers && (silent_log->outcome.gave_up || !has_evidence)) {
    statement.why_unanswered = describe_silence(*silent_log);
    described_log = silent_log->evidence.path;
    statement.has_broken_log = silent_log->outcome.unread_line && !silent_log->outcome.gave_up;
  } else if (!statement.claim && !has_evidence && !entry.solver.empty()) {
    statement.why_unanswered = "the solver gave no answer";
  }
  for (const Check& check : entry.checks) {
    const std::optional<std::string> doubt = doubt_about(check);
    if (doubt && check.evidence.path != described_log && entry.gave_up.empty())
      statement.doubts.push_back(*doubt);
  }
  return statement;
}

}  // namespace qwitness::audit
