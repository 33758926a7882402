
#include <fmt/ranges.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/judging/judging.hpp"
#include "audit/reports/escaping.hpp"
#include "audit/reports/html_parts.hpp"
#include "audit/reports/reports.hpp"
#include "core/formatted.hpp"
#include "core/remark.hpp"

namespace qwitness::audit {
namespace {

constexpr std::string_view page_start = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>QBF audit</title>
<style>
body { font: 15px/1.4 system-ui, sans-serif; color: #1c1c1c; background: white; max-width: 82em; margin: 2em auto; padding: 0 1em; }
table { border-collapse: collapse; margin: .5em 0 1.5em; }
section table { width: 100%; table-layout: fixed; }
section th { width: 5em; } section th:first-child { width: 20%; } section th:last-child { width: auto; }
section th:nth-child(5) { width: 9em; } #ranking th { vertical-align: bottom; }
#ranking td, #ranking th:last-child, #wrong td:first-child { white-space: nowrap; }
#ranking th:not(:nth-child(2)), #wrong th:is(:nth-child(3), :nth-child(4)) { text-align: right; }
#disagreements td { min-width: 7em; }
.legend { font-size: 13px; color: #444; }
th, td { text-align: left; vertical-align: top; padding: .25em .7em; border-bottom: 1px solid #ddd; }
td { white-space: pre-wrap; overflow-wrap: anywhere; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.verified { color: #146c2e; } .invalid { color: #b3261e; font-weight: bold; }
.error { color: #9a4b00; font-weight: bold; } .unknown { color: #5f6368; }
figure { margin: 0; max-width: 54em; } svg text { font-size: 13px; } .grid { stroke: #ddd; }
polyline { fill: none; stroke-width: 2; }
#filters { position: sticky; top: 0; background: white; padding: .6em 0; } #filters label { margin-right: 1.2em; }
</style></head><body>
<h1>QBF audit</h1>
)";

constexpr std::string_view page_end = R"(<script>
const field = id => document.getElementById(id);
function filter() {
  const text = field("text").value.toLowerCase(), status = field("status").value, solver = field("solver").selectedIndex;
  const grounds = field("grounds").value;
  let shown = 0;
  document.querySelectorAll("section").forEach((section, position) => {
    const before = shown;
    for (const row of section.querySelectorAll("tbody tr")) {
      row.hidden = (solver > 0 && solver !== position + 1) || (status !== "all" && row.dataset.status !== status) ||
                   (grounds !== "all" && row.dataset.grounds !== grounds) || !row.textContent.toLowerCase().includes(text);
      if (!row.hidden) ++shown;
    }
    section.hidden = shown === before;
  });
  field("shown").textContent = shown + " shown";
}
for (const event of ["input", "change"]) field("filters").addEventListener(event, filter);
filter();
</script></body></html>
)";

std::string list_cell(const std::vector<std::string>& names) {
  return text_cell(formatted("{}", fmt::join(names, ", ")));
}

std::string overview(const Findings& findings) {
  std::string text = formatted("<p>{} entries", findings.judgements.size());
  std::vector<std::string_view> titles{"solver"};
  for (const Status status : all_statuses) {
    text += formatted(R"(, <span class="{0}">{1} {0}</span>)", status_name(status), findings.tally[status]);
    titles.push_back(status_name(status));
  }
  titles.emplace_back("wrong answers");
  text += ". By QWitness " QWITNESS_VERSION ".</p>\n" + table_start("overview", titles);
  for (const auto& [name, solver] : findings.solvers) {
    text += "<tr>" + text_cell(solver_label(name));
    for (const Status status : all_statuses) text += number_cell(solver.tally[status]);
    text += number_cell(solver.wrong_answers) + "</tr>\n";
  }
  return text + "</table>\n";
}

std::string warning_list(const Findings& findings) {
  constexpr std::size_t most_unfolded = 10;
  if (findings.warnings.empty()) return "";
  std::string text =
      formatted(R"(<details id="warnings"{}><summary class="error">{} warning(s)</summary><ul>)",
                findings.warnings.size() <= most_unfolded ? " open" : "", findings.warnings.size());
  for (const Remark& warning : findings.warnings) text += "\n<li>" + xml_escaped(warning.text) + "</li>";
  return text + "</ul></details>\n";
}

std::string disagreement_table(const Findings& findings) {
  if (findings.disagreements.empty()) return "<p>None.</p>\n";
  std::string text = table_start("disagreements", {"formula", "true for", "false for", "certified", "wrong"});
  for (const FormulaAnswers& disagreement : findings.disagreements) {
    text += "<tr>" + text_cell(disagreement.formula) + list_cell(disagreement.say_true) +
            list_cell(disagreement.say_false) +
            text_cell(disagreement.certified
                          ? answer_name(disagreement.certified) + ", by " + disagreement.evidence
                          : "not settled") +
            list_cell(disagreement.wrong()) + "</tr>\n";
  }
  return text + "</table>\n";
}

std::string validator_note(const Scoring& scoring) {
  if (!scoring.uses_verified_checker) return "";
  return "<p>Every certified answer is confirmed by strategy-verify, the checker that is proved in "
         "Coq.</p>\n";
}

std::string filters(const Findings& findings) {
  std::string text = R"(<div id="filters"><label>Status <select id="status"><option>all</option>)";
  for (const Status status : all_statuses) text += formatted("<option>{}</option>", status_name(status));
  text += R"(</select></label><label>Grounds <select id="grounds"><option>all</option>)";
  for (const Grounds grounds : all_grounds) text += formatted("<option>{}</option>", grounds_name(grounds));
  text += R"(</select></label><label>Solver <select id="solver"><option>all</option>)";
  for (const auto& [name, solver] : findings.solvers)
    text += "<option>" + xml_escaped(solver_label(name)) + "</option>";
  return text +
         R"(</select></label><label>Text <input id="text" type="search"></label><output id="shown"></output></div>)";
}

std::string solver_table(const Findings& findings, const std::string& name, const Findings::Solver& solver) {
  std::string text =
      "\n<section><h3>" + xml_escaped(solver_label(name)) +
      "</h3><table><thead><tr><th>name</th><th>status</th><th>answer</th><th>certified</th><th>grounds</th>"
      "<th class=\"number\">check (s)</th><th>reason</th></tr></thead><tbody>\n";
  for (const std::size_t position : solver.judgements) {
    const Judgement& judgement = findings.judgements[position];
    text +=
        formatted(
            R"(<tr data-status="{0}" data-grounds="{6}">{1}<td class="{0}">{0}</td><td>{2}</td><td>{3}</td><td>{6}</td><td class="number">{4:.3f}</td>{5}</tr>)",
            status_name(judgement.status), text_cell(judgement.entry->name), answer_name(judgement.answer),
            answer_name(judgement.certified), judgement.seconds, text_cell(judgement.reason),
            grounds_name(judgement.grounds)) +
        "\n";
  }
  return text + "</tbody></table></section>\n";
}

}  // namespace

std::string html_report(const Findings& findings) {
  std::string page = formatted(
      "{}{}{}{}<h2>Disagreements</h2>\n{}<h2>Cactus plot</h2>\n{}\n<h2>Entries</h2>\n{}", page_start,
      overview(findings) + validator_note(findings.scoring), warning_list(findings),
      ranking_section(findings), disagreement_table(findings), cactus_figure(findings), filters(findings));
  for (const auto& [name, solver] : findings.solvers) page += solver_table(findings, name, solver);
  return page.append(page_end);
}

}  // namespace qwitness::audit
