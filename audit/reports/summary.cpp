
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

constexpr std::size_t most_listed = 20;

std::string list_failures(const Findings& findings, Grade grade) {
  std::string text;
  std::size_t listed = 0;
  for (const Judgement& judgement : findings.judgements) {
    if (judgement.grade != grade || listed++ >= most_listed) continue;
    text += formatted("{} {} ({}): {}\n", grade_name(grade), judgement.entry->name,
                      solver_label(judgement.entry->solver),
                      judgement.reason.substr(0, judgement.reason.find('\n')));
  }
  if (listed > most_listed)
    text +=
        formatted("{} {} more; --html, --csv and --json list all\n", grade_name(grade), listed - most_listed);
  return text;
}

std::string describe(const Disagreement& dispute) {
  if (!dispute.truth) {
    return formatted("disagreement on {}, not settled: true for {}; false for {}\n", dispute.formula,
                     fmt::join(dispute.say_true, ", "), fmt::join(dispute.say_false, ", "));
  }
  return formatted("disagreement on {}: it is {}, by {}; wrong: {}\n", dispute.formula,
                   answer_name(dispute.truth), dispute.evidence, fmt::join(dispute.wrong(), ", "));
}

std::string describe_wrong_answers(const Standing& standing) {
  std::vector<std::string> formulas(std::min(standing.wrong.size(), most_listed));
  for (std::size_t i = 0; i < formulas.size(); ++i) formulas[i] = standing.wrong[i]->entry->formula.path;
  return formatted("{} is wrong on {} formula(s), smallest first: {}{}\n", standing.solver,
                   standing.wrong.size(), fmt::join(formulas, ", "),
                   standing.wrong.size() > most_listed ? ", ..." : "");
}

std::string ranking_table(const Findings& findings) {
  const std::vector<Standing> standings = rank_solvers(findings);
  if (standings.empty()) return "";
  std::string text;
  for (const Standing& standing : standings) {
    if (!standing.wrong.empty()) text += describe_wrong_answers(standing);
  }
  constexpr std::string_view row = "{:>4} {:>7} {:>9} {:>9} {:>7} {:>7} {:>11} {:>9}  {}{}\n";
  text += formatted(row, "rank", "solved", "certified", "completed", "others'", "unique", "unconfirmed",
                    "PAR-2", "solver", "");
  for (const Standing& standing : standings) {
    const std::size_t completed = standing.by_grounds[Grounds::Completed];
    text += formatted(row, standing.rank, standing.solved, standing.certified(), completed,
                      standing.solved - standing.certified() - completed, standing.unique,
                      standing.unconfirmed, standing.par2 ? formatted("{:.3f}", *standing.par2) : "-",
                      standing.solver, standing.wrong.empty() ? "" : " (WRONG)");
  }
  return text;
}

}  // namespace

std::string summary_report(const Findings& findings) {
  std::string text;
  for (const Grade grade : {Grade::Unknown, Grade::Error, Grade::Invalid})
    text += list_failures(findings, grade);
  for (const Disagreement& dispute : findings.disagreements) text += describe(dispute);
  if (findings.scoring.is_verified) text += "every certified answer is confirmed by strategy-verify\n";
  text += ranking_table(findings);
  const auto add_row = [&](const std::string& label, const auto& cell) {
    for (const Grade grade : all_grades) text += formatted("{:>8} ", cell(grade));
    text += " " + label + "\n";
  };
  add_row("solver", grade_name);
  for (const auto& solver : findings.solvers)
    add_row(solver_label(solver.first), [&](Grade grade) { return solver.second.tally[grade]; });
  if (findings.solvers.size() != 1) add_row("(all)", [&](Grade grade) { return findings.tally[grade]; });
  text.pop_back();
  return text;
}

}  // namespace qwitness::audit
