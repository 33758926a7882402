
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstddef>
#include <string>

#include "tools/qbf-audit/entry.hpp"
#include "tools/qbf-audit/judging.hpp"
#include "tools/qbf-audit/reports/reports.hpp"

namespace qwitness::audit {
namespace {

constexpr std::size_t most_listed = 20;

std::string list_failures(const Findings& findings, Grade grade) {
  std::string text;
  std::size_t listed = 0;
  for (const Judgement& judgement : findings.judgements) {
    if (judgement.grade != grade || listed++ >= most_listed) continue;
    text += fmt::format("{} {} ({}): {}\n", grade_name(grade), judgement.entry->name,
                        solver_label(judgement.entry->solver),
                        judgement.reason.substr(0, judgement.reason.find('\n')));
  }
  if (listed > most_listed)
    text += fmt::format("{} {} more; --html, --csv and --json list all\n", grade_name(grade),
                        listed - most_listed);
  return text;
}

std::string describe(const Disagreement& dispute) {
  if (!dispute.truth) {
    return fmt::format("disagreement on {}, not settled: true for {}; false for {}\n", dispute.formula,
                       fmt::join(dispute.say_true, ", "), fmt::join(dispute.say_false, ", "));
  }
  return fmt::format("disagreement on {}: it is {}, by {}; wrong: {}\n", dispute.formula,
                     answer_name(dispute.truth), dispute.evidence, fmt::join(dispute.wrong(), ", "));
}

}  // namespace

std::string summary_report(const Findings& findings) {
  std::string text;
  for (const Grade grade : {Grade::Unknown, Grade::Error, Grade::Invalid})
    text += list_failures(findings, grade);
  for (const Disagreement& dispute : findings.disagreements) text += describe(dispute);
  const auto add_row = [&](const std::string& label, const auto& cell) {
    for (const Grade grade : all_grades) text += fmt::format("{:>8} ", cell(grade));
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
