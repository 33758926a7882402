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
#include "audit/judging/statement.hpp"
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

std::vector<const Check*> own_checks(const Entry& entry) {
  std::vector<const Check*> own;
  for (const Check& check : entry.checks) {
    if (is_evidence(check.outcome.basis)) own.push_back(&check);
  }
  return own;
}

std::optional<bool> stated_answer(const Entry& entry, const Statement& statement) {
  if (statement.claim || !statement.why_unanswered.empty()) return statement.claim;
  for (const Check* check : own_checks(entry)) {
    if (check->outcome.answer) return check->outcome.answer;
  }
  return std::nullopt;
}

void add_views(const Entry& entry, Disagreement& views) {
  if (views.formula.empty()) views.formula = entry.formula.path;
  if (views.kept.circuit.empty()) views.kept = entry.kept;
  if (const std::optional<bool> stated = stated_answer(entry, statement_of(entry)))
    (*stated ? views.say_true : views.say_false).push_back(solver_label(entry.solver));
  for (const Check& check : entry.checks) {
    const Outcome& outcome = check.outcome;
    if (!outcome.answer) continue;
    if (views.truth && views.truth != outcome.answer)
      throw std::logic_error(formatted("{} is certified both true and false", entry.formula.path));
    if (views.truth && views.basis <= outcome.basis) continue;
    views.truth = outcome.answer;
    views.evidence = describe_evidence(entry, check);
    views.basis = outcome.basis;
    views.size = outcome.size;
  }
}

bool is_disputed(const Disagreement& views) {
  return views.truth ? !views.wrong().empty() : !views.say_true.empty() && !views.say_false.empty();
}

std::pair<Grade, std::string> grade_without_evidence(const Entry& entry, const Disagreement& views) {
  if (views.truth) return {Grade::Verified, "by " + views.evidence};
  // Without a message, the check has only read a log.
  if (!entry.checks.empty() && !entry.checks.back().outcome.message.empty()) {
    const Outcome& last = entry.checks.back().outcome;
    return {last.grade == Grade::Unknown ? Grade::Unknown : Grade::Error,
            "the embedded solver failed: " + last.message};
  }
  return {Grade::Unknown, is_disputed(views)
                              ? "the solvers disagree, and no evidence settles it; --solve may"
                              : "there is no proof, certificate or move; --solve may settle it"};
}

std::pair<Grade, std::string> grade_by_evidence(const std::vector<const Check*>& own) {
  const Check& worst =
      **std::ranges::max_element(own, {}, [](const Check* check) { return check->outcome.grade; });
  if (worst.outcome.grade == Grade::Unknown && worst.outcome.basis == Basis::Completed)
    return {Grade::Unknown, formatted("the embedded solver could not complete {}: {}", worst.evidence.path,
                                      worst.outcome.message)};
  if (worst.outcome.grade != Grade::Verified) return {worst.outcome.grade, worst.outcome.message};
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
  return {Grade::Verified, formatted("by {}", fmt::join(files, " and "))};
}

std::pair<Grade, std::string> grade_entry(const Entry& entry, const Statement& statement,
                                          const Disagreement& views) {
  const std::vector<const Check*> own = own_checks(entry);
  if (!statement.contradiction.empty())
    return {Grade::Invalid,
            statement.contradiction + (own.empty() ? "" : "\n" + grade_by_evidence(own).second)};
  if (statement.why_unanswered.empty())
    return own.empty() ? grade_without_evidence(entry, views) : grade_by_evidence(own);
  // A solver that is stopped leaves half a proof, and that is not held against it.
  if (own.empty()) return {Grade::Unknown, statement.why_unanswered};
  const auto [grade, reason] = grade_by_evidence(own);
  return {Grade::Unknown, formatted("{}, so its evidence does not count\n{}: {}", statement.why_unanswered,
                                    grade_name(grade), reason)};
}

Grounds grounds_for(const Entry& entry, const Disagreement& views) {
  Grounds grounds = is_evidence(views.basis) ? Grounds::OtherEvidence : Grounds::EmbeddedSolver;
  for (const Check* check : own_checks(entry)) {
    if (check->outcome.answer)
      grounds = std::min(grounds,
                         check->outcome.basis == Basis::Evidence ? Grounds::OwnEvidence : Grounds::Completed);
  }
  return grounds;
}

void score(Judgement& result, const Disagreement& views, const Scoring& scoring) {
  const Entry& entry = *result.entry;
  const bool is_late = scoring.solver_limit && entry.solver_seconds > scoring.solver_limit;
  if (views.truth && (result.stated || result.grade == Grade::Verified))
    result.grounds = grounds_for(entry, views);
  const bool counts = result.grounds == Grounds::OwnEvidence ||
                      (result.grounds != Grounds::None && !scoring.needs_own_evidence);
  result.is_solved = counts && !is_late;
  result.is_unconfirmed = result.stated && !views.truth && !is_late;
  if (result.grade == Grade::Verified && !counts) {
    result.grade = Grade::Unknown;
    result.reason = "only own evidence counts, and the answer is right " + result.reason;
  } else if (result.grade != Grade::Verified && result.grounds != Grounds::None) {
    result.reason += "\nthe answer is right, by " + views.evidence;
  }
  if (is_late)
    result.reason += formatted("\nit took {} s, which is over the solvers' limit", *entry.solver_seconds);
}

Judgement judge_entry(const Entry& entry, const Disagreement& views, const Scoring& scoring) {
  const Statement statement = statement_of(entry);
  Judgement result{.entry = &entry,
                   .grade = Grade::Error,
                   .claim = statement.claim,
                   .stated = stated_answer(entry, statement),
                   .truth = views.truth,
                   .reason = entry.problem,
                   .size = views.size};
  if (!entry.problem.empty()) return result;
  for (const Check& check : entry.checks) result.seconds += check.outcome.seconds;
  std::tie(result.grade, result.reason) = grade_entry(entry, statement, views);
  if (result.is_wrong()) {
    result.reason =
        formatted("the answer {} is wrong: {} certifies {}{}", answer_name(result.stated), views.evidence,
                  answer_name(views.truth), result.grade == Grade::Verified ? "" : "\n" + result.reason);
    result.grade = Grade::Invalid;
  }
  if (result.grade < Grade::Error && statement.why_unanswered.empty()) score(result, views, scoring);
  result.has_broken_log = statement.has_broken_log && result.grade == Grade::Unknown;
  for (const std::string& doubt : statement.doubts) result.reason += "\n" + doubt;
  return result;
}

}  // namespace

std::vector<std::string> Disagreement::wrong() const {
  if (!truth) return {};
  return *truth ? say_false : say_true;
}

Findings judge(const std::vector<Entry>& entries, const Scoring& scoring) {
  std::unordered_map<std::string, Disagreement> by_digest;
  for (const Entry& entry : entries) {
    if (entry.problem.empty()) add_views(entry, by_digest[entry.formula.sha256]);
  }
  Findings findings;
  findings.scoring = scoring;
  std::set<std::string> reported;
  for (const Entry& entry : entries) {
    const Disagreement& views = by_digest[entry.formula.sha256];
    if (is_disputed(views) && reported.insert(entry.formula.sha256).second)
      findings.disagreements.push_back(views);
    Findings::Solver& solver = findings.solvers[entry.solver];
    solver.judgements.push_back(findings.judgements.size());
    const Judgement& judgement = findings.judgements.emplace_back(judge_entry(entry, views, scoring));
    solver.tally.add(judgement.grade);
    solver.wrong_answers += judgement.is_wrong() ? 1U : 0U;
    findings.tally.add(judgement.grade);
    findings.status = std::max(
        {findings.status, judgement.grade, entry.kept.failure.empty() ? Grade::Verified : Grade::Error});
  }
  return findings;
}

}  // namespace qwitness::audit
