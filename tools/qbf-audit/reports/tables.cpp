
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cstddef>
#include <string>
#include <utility>

#include "tools/qbf-audit/entry.hpp"
#include "tools/qbf-audit/judging.hpp"
#include "tools/qbf-audit/records.hpp"
#include "tools/qbf-audit/reports/escaping.hpp"
#include "tools/qbf-audit/reports/reports.hpp"

namespace qwitness::audit {
namespace {

Json tally_record(const Tally& tally) {
  Json record;
  for (const Grade grade : all_grades) record[std::string(grade_name(grade))] = tally[grade];
  return record;
}

std::string test_case(const Judgement& judgement) {
  const std::string head =
      fmt::format(R"(    <testcase name="{}" classname="{}" time="{:.3f}")", markup(judgement.entry->name),
                  markup(solver_label(judgement.entry->solver)), judgement.seconds);
  if (judgement.grade == Grade::Verified) return head + "/>\n";
  const char* element = "error";
  if (judgement.grade == Grade::Unknown) element = "skipped";
  if (judgement.grade == Grade::Invalid) element = "failure";
  return head +
         fmt::format("><{0} message=\"{1}\">{1}</{0}></testcase>\n", element, markup(judgement.reason));
}

std::string test_counts(const Tally& tally, std::size_t tests) {
  return fmt::format(R"(tests="{}" failures="{}" errors="{}" skipped="{}")", tests, tally[Grade::Invalid],
                     tally[Grade::Error], tally[Grade::Unknown]);
}

}  // namespace

std::string json_report(const Findings& findings) {
  Json report{{"tool", "qbf-audit"},
              {"version", QWITNESS_VERSION},
              {"status", grade_name(findings.tally.worst())},
              {"summary", tally_record(findings.tally)},
              {"entries", Json::array()},
              {"disagreements", Json::array()}};
  for (const Judgement& judgement : findings.judgements) {
    Json record = entry_record(*judgement.entry);
    record.erase("position");
    record.erase("problem");
    record.update({{"status", grade_name(judgement.grade)},
                   {"answer", or_null(judgement.truth)},
                   {"reason", judgement.reason},
                   {"seconds", judgement.seconds}});
    report["entries"].push_back(std::move(record));
  }
  for (const Disagreement& dispute : findings.disagreements) {
    report["disagreements"].push_back({{"formula", dispute.formula},
                                       {"say_true", dispute.say_true},
                                       {"say_false", dispute.say_false},
                                       {"answer", or_null(dispute.truth)},
                                       {"evidence", dispute.evidence},
                                       {"wrong", dispute.wrong()}});
  }
  return json_text(report, 2) + "\n";
}

std::string junit_report(const Findings& findings) {
  std::string text =
      fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"qbf-audit\" {}>\n",
                  test_counts(findings.tally, findings.judgements.size()));
  for (const auto& [name, solver] : findings.solvers) {
    text += fmt::format("  <testsuite name=\"{}\" {}>\n", markup(solver_label(name)),
                        test_counts(solver.tally, solver.judgements.size()));
    for (const std::size_t position : solver.judgements) text += test_case(findings.judgements[position]);
    text += "  </testsuite>\n";
  }
  return text + "</testsuites>\n";
}

std::string csv_report(const Findings& findings) {
  std::string text = "name,solver,formula,evidence,claim,status,answer,seconds,reason\r\n";
  for (const Judgement& judgement : findings.judgements) {
    const Entry& entry = *judgement.entry;
    text += fmt::format("{},{},{},{},{},{},{},{:.3f},{}\r\n", csv_cell(entry.name), csv_cell(entry.solver),
                        csv_cell(entry.formula.path),
                        csv_cell(fmt::format("{}", fmt::join(entry.evidence, "\n"))),
                        answer_name(entry.claim), grade_name(judgement.grade), answer_name(judgement.truth),
                        judgement.seconds, csv_cell(judgement.reason));
  }
  return text;
}

}  // namespace qwitness::audit
