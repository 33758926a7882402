#include "tools/qbf-audit/judging.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <set>
#include <span>
#include <stdexcept>
#include <string>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "tools/qbf-audit/entry.hpp"

namespace qwitness::audit {
namespace {

std::string describe_evidence(const Entry& entry, const Check& check) {
  if (check.evidence.path.empty()) return "the certificate of the embedded solver";
  return fmt::format("{} of {}", check.evidence.path, solver_label(entry.solver));
}

std::optional<bool> stated_answer(const Entry& entry) {
  if (entry.claim) return entry.claim;
  const auto own = std::ranges::find_if(
      entry.checks, [](const Check& check) { return check.answer && !check.evidence.path.empty(); });
  return own == entry.checks.end() ? std::nullopt : own->answer;
}

void add_views(const Entry& entry, Disagreement& views) {
  if (views.formula.empty()) views.formula = entry.formula.path;
  if (const std::optional<bool> stated = stated_answer(entry))
    (*stated ? views.say_true : views.say_false).push_back(solver_label(entry.solver));
  for (const Check& check : entry.checks) {
    if (!check.answer || check.answer == views.truth) continue;
    if (views.truth)
      throw std::logic_error(fmt::format("{} is certified both true and false", entry.formula.path));
    views.truth = check.answer;
    views.evidence = describe_evidence(entry, check);
  }
}

bool is_disputed(const Disagreement& views) {
  return views.truth ? !(*views.truth ? views.say_false : views.say_true).empty()
                     : !views.say_true.empty() && !views.say_false.empty();
}

std::pair<Grade, std::string> grade_without_evidence(const Entry& entry, const Disagreement& views) {
  if (!entry.claim && !entry.solver.empty()) return {Grade::Unknown, "the solver gave no answer"};
  if (views.truth) return {Grade::Verified, "by " + views.evidence};
  if (!entry.checks.empty())
    return {entry.checks.back().grade == Grade::Unknown ? Grade::Unknown : Grade::Error,
            "the embedded solver failed: " + entry.checks.back().message};
  return {Grade::Unknown, is_disputed(views) ? "the solvers disagree, and no evidence settles it; --solve may"
                                             : "there is no proof or certificate; --solve may make one"};
}

std::pair<Grade, std::string> grade_by_evidence(const Entry& entry) {
  const auto own_end = entry.checks.begin() + std::ssize(entry.evidence);
  const Check& worst = *std::ranges::max_element(entry.checks.begin(), own_end, {}, &Check::grade);
  if (worst.grade != Grade::Verified) return {worst.grade, worst.message};
  // A verified check has a message only if the evidence left a gap.
  std::vector<std::string> grounds;
  for (const Check& check : std::span(entry.checks).first(entry.evidence.size()))
    grounds.push_back(check.evidence.path + (check.message.empty() ? "" : " (" + check.message + ")"));
  return {Grade::Verified, fmt::format("by {}", fmt::join(grounds, " and "))};
}

Judgement judge_entry(const Entry& entry, const Disagreement& views) {
  Judgement result{&entry, Grade::Error, stated_answer(entry), views.truth, entry.problem, 0};
  if (!entry.problem.empty()) return result;
  for (const Check& check : entry.checks) result.seconds += check.seconds;
  std::tie(result.grade, result.reason) =
      entry.evidence.empty() ? grade_without_evidence(entry, views) : grade_by_evidence(entry);
  if (result.is_wrong()) {
    result.reason =
        fmt::format("the answer {} is wrong: {} certifies {}{}", answer_name(result.stated), views.evidence,
                    answer_name(views.truth), result.grade == Grade::Verified ? "" : "\n" + result.reason);
    result.grade = Grade::Invalid;
  }
  return result;
}

}  // namespace

std::vector<std::string> Disagreement::wrong() const {
  if (!truth) return {};
  return *truth ? say_false : say_true;
}

Grade Tally::worst() const {
  return *std::ranges::max_element(
      all_grades, {}, [this](Grade grade) { return (*this)[grade] > 0 ? grade : Grade::Verified; });
}

Findings judge(const std::vector<Entry>& entries) {
  std::unordered_map<std::string, Disagreement> by_digest;
  for (const Entry& entry : entries) {
    if (entry.problem.empty()) add_views(entry, by_digest[entry.formula.sha256]);
  }
  Findings findings;
  std::set<std::string> reported;
  for (const Entry& entry : entries) {
    const Disagreement& views = by_digest[entry.formula.sha256];
    if (is_disputed(views) && reported.insert(entry.formula.sha256).second)
      findings.disagreements.push_back(views);
    Findings::Solver& solver = findings.solvers[entry.solver];
    solver.judgements.push_back(findings.judgements.size());
    const Judgement& judgement = findings.judgements.emplace_back(judge_entry(entry, views));
    solver.tally.add(judgement.grade);
    solver.wrong_answers += judgement.is_wrong() ? 1U : 0U;
    findings.tally.add(judgement.grade);
  }
  return findings;
}

}  // namespace qwitness::audit
