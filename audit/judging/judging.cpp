#include "audit/judging/judging.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/judging/claim.hpp"
#include "core/formatted.hpp"

namespace qwitness::audit {
namespace {

std::string describe_files(const Check& check) {
  return check.evidence.path + (check.companion.path.empty() ? "" : " with " + check.companion.path);
}

std::string describe_evidence(const Entry& entry, const Check& check) {
  if (!is_evidence(check.outcome.basis)) return "the certificate of the embedded solver";
  return formatted("{} of {}{}", describe_files(check), solver_label(entry.solver),
                   check.outcome.basis == Basis::Completed ? " (completed by the embedded solver)" : "");
}

std::optional<bool> answer_of(const Entry& entry, const Claim& claim) {
  if (claim.answer || !claim.why_unanswered.empty()) return claim.answer;
  for (const Check* check : entry.own_checks()) {
    if (check->outcome.answer) return check->outcome.answer;
  }
  return std::nullopt;
}

/// Adds the entry's answer, and what its checks certify, to the answers for its formula.
void add_answers(const Entry& entry, FormulaAnswers& answers) {
  if (answers.formula.empty()) answers.formula = entry.formula.path;
  if (answers.kept.circuit.empty()) answers.kept = entry.kept;
  if (const std::optional<bool> answer = answer_of(entry, claim_of(entry)))
    (*answer ? answers.say_true : answers.say_false).push_back(solver_label(entry.solver));
  for (const Check& check : entry.checks) {
    const Outcome& outcome = check.outcome;
    if (!outcome.answer) continue;
    if (answers.certified && answers.certified != outcome.answer)
      throw std::logic_error(formatted("{} is certified both true and false", entry.formula.path));
    if (answers.certified && answers.basis <= outcome.basis) continue;
    answers.certified = outcome.answer;
    answers.evidence = describe_evidence(entry, check);
    answers.basis = outcome.basis;
    answers.size = outcome.size;
  }
}

bool is_disagreement(const FormulaAnswers& answers) {
  return answers.certified ? !answers.wrong().empty()
                           : !answers.say_true.empty() && !answers.say_false.empty();
}

std::pair<Status, std::string> status_without_evidence(const Entry& entry, const FormulaAnswers& answers) {
  if (answers.certified) return {Status::Verified, "by " + answers.evidence};
  // A check without a message has only read a log. Any other has run the embedded solver, which found no
  // answer.
  if (!entry.checks.empty() && !entry.checks.back().outcome.message.empty()) {
    const Outcome& last = entry.checks.back().outcome;
    return {last.status == Status::Unknown ? Status::Unknown : Status::Error,
            "the embedded solver failed: " + last.message};
  }
  return {Status::Unknown, is_disagreement(answers)
                               ? "the solvers disagree, and no evidence settles it; --solve may"
                               : "there is no proof, certificate or move; --solve may settle it"};
}

std::pair<Status, std::string> status_by_evidence(const std::vector<const Check*>& own) {
  const Check& worst =
      **std::ranges::max_element(own, {}, [](const Check* check) { return check->outcome.status; });
  if (worst.outcome.status == Status::Unknown && worst.outcome.basis == Basis::Completed)
    return {Status::Unknown, formatted("the embedded solver could not complete {}: {}", worst.evidence.path,
                                       worst.outcome.message)};
  if (worst.outcome.status != Status::Verified) return {worst.outcome.status, worst.outcome.message};
  // A verified check has a message only if the evidence left a gap.
  std::vector<std::string> files;
  files.reserve(own.size());
  for (const Check* check : own) {
    const std::string& gap = check->outcome.message;
    files.push_back(
        formatted("{}{}{}", describe_files(*check),
                  check->outcome.basis == Basis::Completed ? ", completed by the embedded solver" : "",
                  gap.empty() ? "" : " (" + gap + ")"));
  }
  return {Status::Verified, formatted("by {}", fmt::join(files, " and "))};
}

std::pair<Status, std::string> status_of_entry(const Entry& entry, const Claim& claim,
                                               const FormulaAnswers& answers) {
  const std::vector<const Check*> own = entry.own_checks();
  if (!claim.contradiction.empty())
    return {Status::Invalid,
            claim.contradiction + (own.empty() ? "" : "\n" + status_by_evidence(own).second)};
  if (claim.why_unanswered.empty())
    return own.empty() ? status_without_evidence(entry, answers) : status_by_evidence(own);
  // A solver that is stopped leaves an unfinished proof, and that is not held against it.
  if (own.empty()) return {Status::Unknown, claim.why_unanswered};
  const auto [status, reason] = status_by_evidence(own);
  return {Status::Unknown, formatted("{}, so its evidence does not count\n{}: {}", claim.why_unanswered,
                                     status_name(status), reason)};
}

Grounds grounds_for(const Entry& entry, const FormulaAnswers& answers) {
  Grounds grounds = is_evidence(answers.basis) ? Grounds::OtherEvidence : Grounds::EmbeddedSolver;
  for (const Check* check : entry.own_checks()) {
    if (check->outcome.answer)
      grounds = std::min(grounds,
                         check->outcome.basis == Basis::Evidence ? Grounds::OwnEvidence : Grounds::Completed);
  }
  return grounds;
}

/// Decides whether an entry that is neither invalid nor in error counts as solved.
void score(Judgement& result, const FormulaAnswers& answers, const Scoring& scoring) {
  const Entry& entry = *result.entry;
  const bool is_late = scoring.solver_limit && entry.solver_seconds > scoring.solver_limit;
  if (answers.certified && (result.answer || result.status == Status::Verified))
    result.grounds = grounds_for(entry, answers);
  const bool counts = result.grounds == Grounds::OwnEvidence ||
                      (result.grounds != Grounds::None && !scoring.needs_own_evidence);
  result.is_solved = counts && !is_late;
  result.is_unconfirmed = result.answer && !answers.certified && !is_late;
  if (result.status == Status::Verified && !counts) {
    result.status = Status::Unknown;
    result.reason = "only own evidence counts, and the answer is right " + result.reason;
  } else if (result.status != Status::Verified && result.grounds != Grounds::None) {
    result.reason += "\nthe answer is right, by " + answers.evidence;
  }
  if (is_late)
    result.reason += formatted("\nit took {} s, which is over the solvers' limit", *entry.solver_seconds);
}

Judgement judge_entry(const Entry& entry, const FormulaAnswers& answers, const Scoring& scoring) {
  const Claim claim = claim_of(entry);
  Judgement result{.entry = &entry,
                   .status = Status::Error,
                   .claim = claim.answer,
                   .answer = answer_of(entry, claim),
                   .certified = answers.certified,
                   .reason = entry.error,
                   .size = answers.size};
  if (!entry.error.empty()) return result;
  for (const Check& check : entry.checks) result.seconds += check.outcome.seconds;
  std::tie(result.status, result.reason) = status_of_entry(entry, claim, answers);
  if (result.is_wrong()) {
    result.reason = formatted("the answer {} is wrong: {} certifies {}{}", answer_name(result.answer),
                              answers.evidence, answer_name(answers.certified),
                              result.status == Status::Verified ? "" : "\n" + result.reason);
    result.status = Status::Invalid;
  }
  if (result.status < Status::Error && claim.why_unanswered.empty()) score(result, answers, scoring);
  result.has_broken_log = claim.has_broken_log && result.status == Status::Unknown;
  for (const std::string& line : claim.unread_lines) result.reason += "\n" + line;
  return result;
}

}  // namespace

Findings judge(const std::vector<Entry>& entries, const Scoring& scoring) {
  std::unordered_map<std::string, FormulaAnswers> by_digest;
  for (const Entry& entry : entries) {
    if (entry.error.empty()) add_answers(entry, by_digest[entry.formula.sha256]);
  }
  Findings findings;
  findings.scoring = scoring;
  std::set<std::string> reported;
  for (const Entry& entry : entries) {
    const FormulaAnswers& answers = by_digest[entry.formula.sha256];
    if (is_disagreement(answers) && reported.insert(entry.formula.sha256).second)
      findings.disagreements.push_back(answers);
    Findings::Solver& solver = findings.solvers[entry.solver];
    solver.judgements.push_back(findings.judgements.size());
    const Judgement& judgement = findings.judgements.emplace_back(judge_entry(entry, answers, scoring));
    solver.tally.add(judgement.status);
    solver.wrong_answers += judgement.is_wrong() ? 1U : 0U;
    findings.tally.add(judgement.status);
    findings.status = std::max(
        {findings.status, judgement.status, entry.kept.failure.empty() ? Status::Verified : Status::Error});
  }
  return findings;
}

}  // namespace qwitness::audit
