#include <cstddef>
#include <string>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/competition/ranking.hpp"
#include "audit/judging/judging.hpp"
#include "audit/reports/escaping.hpp"
#include "audit/reports/html_parts.hpp"
#include "core/formatted.hpp"

namespace qwitness::audit {
namespace {

std::string score_row(const SolverScore& score) {
  std::string row = formatted("<tr>{}<td>{}{}</td>{}", number_cell(score.rank), xml_escaped(score.solver),
                              score.wrong.empty() ? "" : R"( <span class="invalid">wrong</span>)",
                              number_cell(score.solved));
  for (const Grounds grounds : all_grounds) row += number_cell(score.by_grounds[grounds]);
  return row + number_cell(score.unique) + number_cell(score.unconfirmed) +
         number_cell(score.par2 ? formatted("{:.3f}", *score.par2) : "-") + "</tr>\n";
}

std::string explanation(const Scoring& scoring) {
  return formatted(
      "<p class=\"legend\"><b>Solved</b>: {}, and the entry is neither invalid nor in error. "
      "<b>Completed</b>: the embedded solver went on from the entry's move. "
      "<b>Unconfirmed</b>: nothing settles the formula. <b>PAR-2</b>{}. "
      "Solvers with a wrong answer come last.</p>\n",
      scoring.needs_own_evidence ? "the entry's own evidence certifies its answer"
                                 : "the answer is certified to be right",
      scoring.solver_limit ? formatted(": the mean time in seconds, with twice the limit of {} s for a "
                                       "formula that is not solved within it",
                                       *scoring.solver_limit)
                           : " needs --solver-limit");
}

std::string wrong_answer_rows(const SolverScore& score) {
  std::string rows;
  for (const Judgement* judgement : score.wrong) {
    const Entry& entry = *judgement->entry;
    const FormulaSize& size = judgement->size;
    const auto size_cell = [&](std::size_t count) {
      return size.variables == 0 ? "<td></td>" : number_cell(count);
    };
    rows += "<tr>" + text_cell(score.solver) + text_cell(entry.formula.path) + size_cell(size.clauses) +
            size_cell(size.variables) + text_cell(answer_name(judgement->answer)) +
            text_cell(entry.kept.circuit.empty() ? "" : entry.kept.circuit + "\n" + entry.kept.lrat) +
            "</tr>\n";
  }
  return rows;
}

}  // namespace

std::string ranking_section(const Findings& findings) {
  const std::vector<SolverScore> ranking = rank_solvers(findings);
  if (ranking.empty()) return "";
  std::string text =
      "<h2>Ranking</h2>\n" +
      table_start("ranking",
                  {"rank", "solver", "solved", "certified by own evidence", "completed", "right by another's",
                   "right by the embedded solver", "solved by nobody else", "unconfirmed", "PAR-2"});
  std::string wrong;
  for (const SolverScore& score : ranking) {
    text += score_row(score);
    wrong += wrong_answer_rows(score);
  }
  text += "</table>\n" + explanation(findings.scoring);
  if (wrong.empty()) return text;
  return text + "<h2>Wrong answers, smallest first</h2>\n" +
         table_start("wrong",
                     {"solver", "formula", "clauses or gates", "variables", "it says", "kept files"}) +
         wrong + "</table>\n";
}

}  // namespace qwitness::audit
