#include "audit/fuzzing/reports.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/fuzzing/campaign.hpp"
#include "audit/fuzzing/fault.hpp"
#include "audit/fuzzing/finding.hpp"
#include "audit/fuzzing/trial.hpp"
#include "audit/reports/junit.hpp"
#include "core/formatted.hpp"
#include "core/remark.hpp"
#include "pipeline/report/reporter.hpp"
#include "process/files.hpp"
#include "verbatim/corner_cases.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness::audit {
namespace {

std::string in_words(std::string_view name) {
  return replaced(std::string(name), "-", " ");
}

std::string counted(std::size_t count, std::string_view noun) {
  return formatted("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string size_text(const Trial& trial) {
  const bool is_circuit = trial.specimen.format == FormulaFormat::Qcir;
  return formatted("{} and {}", counted(trial.size.variables, "variable"),
                   counted(trial.size.clauses, is_circuit ? "gate" : "clause"));
}

std::vector<std::string> corner_case_names(const Fault& fault) {
  std::vector<std::string> names;
  for (const CornerCase corner_case : fault.corner_cases) names.emplace_back(name_of(corner_case));
  return names;
}

std::string shrinking_text(const Fault& fault) {
  switch (fault.shrinking) {
    case Fault::Shrinking::NotAsked: return "";
    case Fault::Shrinking::Complete:
      return formatted("\nshrunk to {} in {}", size_text(fault.small()), counted(fault.tests, "run"));
    case Fault::Shrinking::Unfinished:
      return formatted("\nshrinking was cut off at {}", size_text(fault.small()));
    case Fault::Shrinking::NotRepeatable: break;
  }
  return "\nnot shrunk: the fault does not repeat, or depends on the file's name, comments or layout";
}

Status status_as_test(RunResult result) {
  if (result == RunResult::Confirmed) return Status::Verified;
  if (result == RunResult::Fault) return Status::Invalid;
  return result == RunResult::Error ? Status::Error : Status::Unknown;
}

std::string example_text(const TriedFormula& example) {
  const std::string& message = example.finding.message;
  return message.starts_with(example.name) ? message : formatted("{}: {}", example.name, message);
}

void record_trial(const Trial& trial, const std::string& path, Reporter& reporter) {
  reporter.record(path + "/message", trial.finding.message);
  reporter.record(path + "/variables", trial.size.variables);
  reporter.record(path + (trial.specimen.format == FormulaFormat::Qcir ? "/gates" : "/clauses"),
                  trial.size.clauses);
}

void record_fault(const Fault& fault, const std::string& path, Reporter& reporter) {
  constexpr std::array shrinking_names{"not-asked", "complete", "unfinished", "not-repeatable"};
  // A formula that could not be shrunk may have many megabytes.
  constexpr std::size_t longest_text = 1 << 16;
  const std::string& text = fault.small().specimen.text;
  reporter.record(path + "/kind", std::string(name_of(fault.symptom().kind)));
  reporter.record(path + "/occurrences", fault.occurrences);
  reporter.record(path + "/seconds", fault.seconds);
  reporter.record(path + "/first/name", fault.first.specimen.name);
  record_trial(fault.first, path + "/first", reporter);
  record_trial(fault.small(), path + "/small", reporter);
  reporter.record(path + "/small/text", text.size() <= longest_text ? ReportValue(text) : nullptr);
  reporter.record(path + "/shrinking",
                  std::string(shrinking_names.at(static_cast<std::size_t>(fault.shrinking))));
  reporter.record(path + "/corner_cases", corner_case_names(fault));
  reporter.record(path + "/folder", fault.folder.empty() ? nullptr : ReportValue(fault.folder));
}

}  // namespace

std::string describe_fault(const Fault& fault) {
  std::string text = formatted("{}: {}\nfound on {}, with {}{}", in_words(name_of(fault.symptom().kind)),
                               fault.small().finding.message, fault.first.specimen.name,
                               size_text(fault.first), shrinking_text(fault));
  if (fault.corner_cases.empty()) return text;
  const CornerCases nonstandard = nonstandard_corner_cases();
  const bool is_standard =
      std::ranges::find_first_of(fault.corner_cases, nonstandard) == fault.corner_cases.end();
  return formatted("{}\nit needs: {}{}", text, fmt::join(corner_case_names(fault), ", "),
                   is_standard ? "" : "; --strict makes no such formulas");
}

std::string show_fault(const Fault& fault) {
  // About a screenful.
  constexpr std::ptrdiff_t most_lines = 30;
  constexpr std::size_t most_bytes = 2000;
  std::string text = describe_fault(fault);
  if (!fault.folder.empty()) text += "\nkept in " + fault.folder;
  const std::string& formula = fault.small().specimen.text;
  if (formula.size() <= most_bytes && std::ranges::count(formula, '\n') <= most_lines)
    text += replaced("\n" + formula.substr(0, formula.find_last_not_of("\r\n") + 1), "\n", "\n  ");
  return replaced(text, "\n", "\n  ");
}

std::string summarise_campaign(const CampaignResult& result) {
  std::string text =
      formatted("{}: {} confirmed", counted(result.formulas, "formula"), result.tally[RunResult::Confirmed]);
  for (const auto& example : result.examples) {
    if (example.first != RunResult::Confirmed)
      text += formatted(", {} {}", result.tally[example.first], in_words(name_of(example.first)));
  }
  return formatted("{}; {}", text, counted(result.faults.size(), "distinct fault"));
}

std::vector<Remark> remarks_on(const CampaignResult& result) {
  std::vector<Remark> remarks;
  for (const auto& [kind, example] : result.examples) {
    if (kind != RunResult::Confirmed && kind != RunResult::Fault) {
      remarks.push_back(Remark::warning("{} not judged ({}); the first is {}",
                                        counted(result.tally[kind], "formula"), in_words(name_of(kind)),
                                        example_text(example)));
    }
  }
  if (result.untried_files > 0)
    remarks.push_back(
        Remark::warning("{} left without a result at the end", counted(result.untried_files, "file")));
  if (result.tally[RunResult::Confirmed] + result.tally[RunResult::Fault] == 0)
    remarks.push_back(Remark::warning("no answer of the solver has been judged"));
  return remarks;
}

void record_campaign(const CampaignResult& result, Reporter& reporter) {
  reporter.record("formulas", result.formulas);
  for (std::size_t i = 0; i < run_result_names.size(); ++i)
    reporter.record(formatted("results/{}", run_result_names.at(i)), result.tally[static_cast<RunResult>(i)]);
  reporter.record("seconds/solver", result.solver_seconds);
  // An empty list makes the field an array, which the numbers in the paths then fill.
  reporter.record("faults", std::vector<std::string>());
  for (std::size_t i = 0; i < result.faults.size(); ++i)
    record_fault(result.faults[i], formatted("faults/{}", i), reporter);
  ReportRows files;
  for (const TriedFormula& file : result.files)
    files.push_back({file.name, std::string(name_of(file.finding.result)), file.finding.message});
  reporter.record("files", std::move(files));
}

std::string campaign_junit(const CampaignResult& result, const std::string& solver) {
  TestSuite suite{solver, {}};
  for (const TriedFormula& file : result.files)
    suite.cases.push_back(
        {file.name, "", status_as_test(file.finding.result), file.finding.message, file.seconds});
  if (result.untried_files > 0)
    suite.cases.push_back({"untried", "", Status::Unknown, counted(result.untried_files, "file")});
  if (!suite.cases.empty()) return junit_text("qbf-fuzz", {suite});
  for (const Fault& fault : result.faults)
    suite.cases.push_back(
        {std::string(name_of(fault.symptom().kind)), "", Status::Invalid, show_fault(fault)});
  for (const auto& [kind, example] : result.examples) {
    if (kind == RunResult::Fault) continue;
    const std::string first = kind == RunResult::Confirmed ? "" : "; the first is " + example_text(example);
    suite.cases.push_back({std::string(name_of(kind)), "", status_as_test(kind),
                           counted(result.tally[kind], "formula") + first});
  }
  return junit_text("qbf-fuzz", {suite});
}

}  // namespace qwitness::audit
