#include "tools/qbf-audit/reports/html_ranking.hpp"

#include <cstddef>
#include <string>
#include <vector>

#include "core/formatted.hpp"
#include "tools/qbf-audit/entry.hpp"
#include "tools/qbf-audit/judging.hpp"
#include "tools/qbf-audit/ranking.hpp"
#include "tools/qbf-audit/reports/escaping.hpp"
#include "tools/qbf-audit/reports/html_cells.hpp"
#include "tools/qbf-audit/shards.hpp"

namespace qwitness::audit {
namespace {

std::string standing_row(const Standing& standing) {
  std::string row = formatted("<tr>{}<td>{}{}</td>{}", number_cell(standing.rank), markup(standing.solver),
                              standing.wrong.empty() ? "" : R"( <span class="invalid">wrong</span>)",
                              number_cell(standing.solved));
  for (const Grounds grounds : all_grounds) row += number_cell(standing.count(grounds));
  return row + number_cell(standing.unique) + number_cell(standing.unconfirmed) +
         number_cell(standing.par2 ? formatted("{:.3f}", *standing.par2) : "-") + "</tr>\n";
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

std::string wrong_answer_rows(const Standing& standing) {
  std::string rows;
  for (const Judgement* judgement : standing.wrong) {
    const Entry& entry = *judgement->entry;
    const FormulaSize& size = judgement->size;
    const auto size_cell = [&](std::size_t count) {
      return size.variables == 0 ? "<td></td>" : number_cell(count);
    };
    rows += "<tr>" + text_cell(standing.solver) + text_cell(entry.formula.path) + size_cell(size.clauses) +
            size_cell(size.variables) + text_cell(answer_name(judgement->stated)) +
            text_cell(entry.kept.circuit.empty() ? "" : entry.kept.circuit + "\n" + entry.kept.lrat) +
            "</tr>\n";
  }
  return rows;
}

}  // namespace

std::string ranking_markup(const Findings& findings) {
  const std::vector<Standing> standings = rank_solvers(findings);
  if (standings.empty()) return "";
  std::string text =
      "<h2>Ranking</h2>\n<table id=\"ranking\"><tr><th>rank</th><th>solver</th><th>solved</th><th>certified "
      "by own "
      "evidence</th><th>completed</th><th>right by another's</th><th>right by the embedded "
      "solver</th><th>solved by nobody "
      "else</th><th>unconfirmed</th><th>PAR-2</th></tr>\n";
  std::string wrong;
  for (const Standing& standing : standings) {
    text += standing_row(standing);
    wrong += wrong_answer_rows(standing);
  }
  text += "</table>\n" + explanation(findings.scoring);
  if (wrong.empty()) return text;
  return text +
         "<h2>Wrong answers, smallest first</h2>\n<table "
         "id=\"wrong\"><tr><th>solver</th><th>formula</th><th>clauses or "
         "gates</th><th>variables</th><th>it says</th><th>kept files</th></tr>\n" +
         wrong + "</table>\n";
}

}  // namespace qwitness::audit
