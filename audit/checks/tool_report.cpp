#include "audit/checks/tool_report.hpp"

#include <cstdint>
#include <exception>
#include <stdexcept>
#include <string>

#include "audit/common/entry.hpp"
#include "audit/common/json.hpp"
#include "core/formatted.hpp"
#include "process/process.hpp"

namespace qwitness::audit {
namespace {

/// The field at `path`, or `otherwise` if it is missing or null.
template <class Value>
Value field_of(const Json& report, const char* path, Value otherwise) {
  const Json::json_pointer pointer(path);
  return report.contains(pointer) ? unless_null<Value>(report.at(pointer)).value_or(otherwise) : otherwise;
}

/// Throws a std::exception if the report is malformed, or contradicts itself or the exit code.
Outcome outcome_in(const Json& report, int exit_code) {
  Outcome outcome{enum_named<Status>(status_names, report.at("status")),
                  unless_null<bool>(report.at("answer")), field_of<std::string>(report, "/message", "")};
  const bool is_success = outcome.status == Status::Verified;
  if (is_success != (exit_code == 0) || is_success != outcome.answer.has_value())
    throw std::invalid_argument("the status does not fit the exit code or the answer");
  if (is_success && !report.at("validation").at("polynomial").get<bool>())
    outcome.message = "CaDiCaL had to search";
  // The tool has certified an answer, but rejects a log that claims the other one. The check keeps the
  // certified answer, which settles the formula, and the judging then finds the claim wrong.
  if (report.contains("verified_answer"))
    outcome = {Status::Verified, report.at("verified_answer").get<bool>()};
  outcome.system = report.value("system", "");
  outcome.seconds = report.at("seconds").at("total");
  outcome.megabytes = report.at("peak_memory_mb");
  outcome.size = {field_of(report, "/formula/clauses", field_of<std::uint64_t>(report, "/formula/gates", 0)),
                  field_of<std::uint64_t>(report, "/formula/variables", 0)};
  const bool solver_has_run = !field_of(report, "/solver/engine", std::string()).empty();
  outcome.basis = field_of(report, "/move/completed", solver_has_run) ? Basis::Completed : Basis::Evidence;
  if (field_of<std::uint64_t>(report, "/move/literals", 1) == 0) outcome.basis = Basis::BareClaim;
  return outcome;
}

/// An error may come from the machine, so it is never reused. An unknown outcome is reused if the tool ended
/// by itself or at one of the audit's limits, but not after a signal or a lack of memory. Releases before 1.2
/// do not report `stopped_by`, and a later one may have new values, so a check is repeated in both cases.
bool is_reusable(Status status, const Json& report) {
  if (status != Status::Unknown) return status != Status::Error;
  const Json cause = report.value("stopped_by", Json("not reported"));
  return cause.is_null() || cause == "time-limit" || cause == "memory-limit";
}

ToolResult failed_run(const std::string& message) {
  return {{.status = Status::Error, .message = message}};
}

}  // namespace

ToolResult read_tool_report(const ProcessResult& process, const std::string& formula) {
  if (process.timed_out) return {{Status::Unknown, {}, "the check passed its time limit and was killed"}};
  if (process.end.signal != 0)
    return failed_run(formatted("the check crashed or was killed, by signal {}", process.end.signal));
  try {
    const Json report = Json::parse(process.output);
    // The tools tell their files apart by content. Beside a QAIGER formula, a circuit that is given as
    // evidence could be taken for the formula, and the answer would be about that.
    if (const std::string taken = field_of(report, "/formula/file", formula); taken != formula)
      return failed_run(formatted("{}: this is no evidence: it reads as a formula, and {} as its certificate",
                                  taken, formula));
    const Outcome outcome = outcome_in(report, process.end.exit_code);
    return {outcome, is_reusable(outcome.status, report)};
  } catch (const std::exception&) {
    return failed_run(
        formatted("the check ended with exit code {} and no fitting report", process.end.exit_code));
  }
}

}  // namespace qwitness::audit
