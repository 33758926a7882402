
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/competition/ranking.hpp"
#include "audit/judging/judging.hpp"
#include "audit/reports/reports.hpp"
#include "core/formatted.hpp"

namespace qwitness::audit {
namespace {

/// A list in the summary is cut to about a screen. The other reports are complete.
constexpr std::size_t most_listed = 20;

std::string list_failures(const Findings& findings, Status status) {
  std::string text;
  std::size_t listed = 0;
  for (const Judgement& judgement : findings.judgements) {
    if (judgement.status != status || listed++ >= most_listed) continue;
    text += formatted("{} {} ({}): {}\n", status_name(status), judgement.entry->name,
                      solver_label(judgement.entry->solver),
                      judgement.reason.substr(0, judgement.reason.find('\n')));
  }
  if (listed > most_listed)
    text += formatted("{} {} more; --html, --csv and --json list all\n", status_name(status),
                      listed - most_listed);
  return text;
}

std::string describe(const FormulaAnswers& disagreement) {
  if (!disagreement.certified) {
    return formatted("disagreement on {}, not settled: true for {}; false for {}\n", disagreement.formula,
                     fmt::join(disagreement.say_true, ", "), fmt::join(disagreement.say_false, ", "));
  }
  return formatted("disagreement on {}: it is {}, by {}; wrong: {}\n", disagreement.formula,
                   answer_name(disagreement.certified), disagreement.evidence,
                   fmt::join(disagreement.wrong(), ", "));
}

std::string describe_wrong_answers(const SolverScore& score) {
  std::vector<std::string> formulas(std::min(score.wrong.size(), most_listed));
  for (std::size_t i = 0; i < formulas.size(); ++i) formulas[i] = score.wrong[i]->entry->formula.path;
  return formatted("{} is wrong on {} formula(s), smallest first: {}{}\n", score.solver, score.wrong.size(),
                   fmt::join(formulas, ", "), score.wrong.size() > most_listed ? ", ..." : "");
}

std::string ranking_table(const Findings& findings) {
  const std::vector<SolverScore> ranking = rank_solvers(findings);
  if (ranking.empty()) return "";
  std::string text;
  for (const SolverScore& score : ranking) {
    if (!score.wrong.empty()) text += describe_wrong_answers(score);
  }
  constexpr std::string_view row = "{:>4} {:>7} {:>9} {:>9} {:>7} {:>7} {:>11} {:>9}  {}{}\n";
  text += formatted(row, "rank", "solved", "certified", "completed", "others'", "unique", "unconfirmed",
                    "PAR-2", "solver", "");
  for (const SolverScore& score : ranking) {
    const std::size_t completed = score.by_grounds[Grounds::Completed];
    text += formatted(row, score.rank, score.solved, score.certified(), completed,
                      score.solved - score.certified() - completed, score.unique, score.unconfirmed,
                      score.par2 ? formatted("{:.3f}", *score.par2) : "-", score.solver,
                      score.wrong.empty() ? "" : " (WRONG)");
  }
  return text;
}

}  // namespace

std::string summary_report(const Findings& findings) {
  std::string text;
  for (const Status status : {Status::Unknown, Status::Error, Status::Invalid})
    text += list_failures(findings, status);
  for (const FormulaAnswers& disagreement : findings.disagreements) text += describe(disagreement);
  if (findings.scoring.uses_verified_checker)
    text += "every certified answer is confirmed by strategy-verify\n";
  text += ranking_table(findings);
  const auto add_row = [&](const std::string& label, const auto& cell) {
    for (const Status status : all_statuses) text += formatted("{:>8} ", cell(status));
    text += " " + label + "\n";
  };
  add_row("solver", status_name);
  for (const auto& solver : findings.solvers)
    add_row(solver_label(solver.first), [&](Status status) { return solver.second.tally[status]; });
  if (findings.solvers.size() != 1) add_row("(all)", [&](Status status) { return findings.tally[status]; });
  text.pop_back();
  return text;
}

}  // namespace qwitness::audit
