#include "audit/judging/claim.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "audit/common/entry.hpp"
#include "core/formatted.hpp"

namespace qwitness::audit {
namespace {

/// Describes the line that was not understood in a log without a move. Nothing if there is no such line, or
/// if the solver says that it gave up.
std::optional<std::string> describe_unread_line(const Check& log) {
  const Outcome& outcome = log.outcome;
  if (outcome.unread_line.value_or("").empty() || outcome.gave_up) return std::nullopt;
  if (outcome.claim) {
    return formatted("no move is recognised in {}; its last line that is not understood is {}",
                     log.evidence.path, *outcome.unread_line);
  }
  return formatted("no answer is recognised in {}; its last line is {}", log.evidence.path,
                   *outcome.unread_line);
}

std::string describe_missing_answer(const Check& log) {
  const bool is_empty = log.outcome.unread_line == "" && !log.outcome.gave_up;
  return describe_unread_line(log).value_or(
      formatted("the solver gave no answer in {}{}", log.evidence.path, is_empty ? ", which is empty" : ""));
}

}  // namespace

Claim claim_of(const Entry& entry) {
  Claim claim{entry.claim};
  std::string source = "the manifest";
  const Check* answerless_log = nullptr;
  for (const Check& check : entry.checks) {
    const std::optional<bool> logged = check.outcome.claim;
    const bool has_no_answer = check.outcome.basis == Basis::BareClaim && !logged && !check.outcome.answer;
    if (has_no_answer && (answerless_log == nullptr || check.outcome.gave_up)) answerless_log = &check;
    // The last line of a rejected proof counts as a claim only where nothing else gives an answer.
    const bool is_rejected_proof =
        check.outcome.basis == Basis::Evidence && check.outcome.status == Status::Invalid;
    if (!logged || (is_rejected_proof && claim.answer)) continue;
    if (claim.answer && claim.answer != logged) {
      claim.contradiction = formatted("{} says {}, but {} says {}", source, answer_name(claim.answer),
                                      check.evidence.path, answer_name(logged));
    }
    claim.answer = logged;
    source = check.evidence.path;
  }
  // A log that merely has no answer, such as one of error messages, does not spoil the evidence beside it.
  const bool some_log_answers =
      std::ranges::any_of(entry.checks, [](const Check& check) { return check.outcome.claim.has_value(); });
  const bool has_evidence = !entry.own_checks().empty();
  std::optional<std::string> described_log;
  // A manifest may merely list formulas, with `unknown` as their answers. Then no solver has given up.
  if (!entry.gave_up.empty() && (!entry.solver.empty() || !entry.evidence.empty())) {
    claim.why_unanswered = formatted("the solver gave no answer ({})", entry.gave_up);
  } else if (answerless_log != nullptr && !some_log_answers &&
             (answerless_log->outcome.gave_up || !has_evidence)) {
    claim.why_unanswered = describe_missing_answer(*answerless_log);
    described_log = answerless_log->evidence.path;
    claim.has_broken_log = answerless_log->outcome.unread_line && !answerless_log->outcome.gave_up;
  } else if (!claim.answer && !has_evidence && !entry.solver.empty()) {
    claim.why_unanswered = "the solver gave no answer";
  }
  for (const Check& check : entry.checks) {
    const std::optional<std::string> line = describe_unread_line(check);
    if (line && check.evidence.path != described_log && entry.gave_up.empty())
      claim.unread_lines.push_back(*line);
  }
  return claim;
}

}  // namespace qwitness::audit
