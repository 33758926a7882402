#include "audit/checks/tool_report.hpp"

#include <doctest/doctest.h>

#include <csignal>
#include <string>

#include "audit/common/entry.hpp"
#include "core/formatted.hpp"
#include "process/process.hpp"

namespace qwitness::audit {
namespace {

/// A process that has exited by itself, with a report that has these fields besides its time and memory.
ProcessResult reporting(int exit_code, const std::string& fields) {
  return {formatted(R"({{"seconds": {{"total": 1.5}}, "peak_memory_mb": 7, {}}})", fields), {exit_code}};
}

ProcessResult giving_up(const std::string& message, const std::string& more_fields) {
  return reporting(
      3, formatted(R"("status": "unknown", "answer": null, "message": "{}"{})", message, more_fields));
}

constexpr const char* verified_true =
    R"("status": "verified", "answer": true, "validation": {"polynomial": true})";

/// The status, the answer if there is one, and whether the outcome may be stored.
std::string read_as(const ProcessResult& process) {
  const auto [outcome, is_reusable] = read_tool_report(process, "/dev/fd/3");
  return formatted("{}:{}:{}", status_name(outcome.status), answer_name(outcome.answer),
                   is_reusable ? "stored" : "repeated");
}

}  // namespace

TEST_CASE("an unknown outcome is reused by what stopped the tool, and not by its message") {
  for (const char* message :
       {"interrupted by SIGINT", "out of memory", "the time limit of 1 s was reached"}) {
    CAPTURE(message);
    for (const std::string cause : {"null", R"("time-limit")", R"("memory-limit")"})
      CHECK(read_as(giving_up(message, R"(, "stopped_by": )" + cause)) == "unknown::stored");
    for (const std::string cause : {R"("signal")", R"("resources")", R"("verified-checker")", R"("new")"})
      CHECK(read_as(giving_up(message, R"(, "stopped_by": )" + cause)) == "unknown::repeated");
    // The report of an earlier release.
    CHECK(read_as(giving_up(message, "")) == "unknown::repeated");
  }
}

TEST_CASE("a verdict is reused and an error is not, whatever the message says") {
  CHECK(read_as(reporting(0, verified_true)) == "verified:true:stored");
  CHECK(
      read_as(reporting(1, R"("status": "invalid", "answer": null, "message": "interrupted:3: bad step")")) ==
      "invalid::stored");
  CHECK(read_as(reporting(2, R"("status": "error", "answer": null, "message": "verified")")) ==
        "error::repeated");
}

TEST_CASE("a process that is killed has no verdict, even after a whole report") {
  ProcessResult process = reporting(0, verified_true);
  process.end = {.signal = SIGKILL};
  CHECK(read_as(process) == "error::repeated");
  process.timed_out = true;
  CHECK(read_as(process) == "unknown::repeated");
}

TEST_CASE("a report that is malformed or does not fit the exit code is an error") {
  for (const char* output : {"", "s VERIFIED TRUE", "[]", "{}", R"({"status": "verified", "answer": true)"})
    CHECK(read_as({output, {0}}) == "error::repeated");
  CHECK(read_as(reporting(1, verified_true)) == "error::repeated");
  for (const char* fields :
       {R"("status": "unknown", "answer": null)", R"("status": "verified", "answer": null)",
        R"("status": "done", "answer": true)", R"("status": "verified", "answer": "true")"})
    CHECK(read_as(reporting(0, fields)) == "error::repeated");
}

TEST_CASE("an answer about another file than the formula is an error") {
  const auto about = [](const char* file) {
    return read_as(reporting(0, formatted(R"({}, "formula": {{"file": "{}"}})", verified_true, file)));
  };
  CHECK(about("/dev/fd/3") == "verified:true:stored");
  CHECK(about("/dev/fd/4") == "error::repeated");
}

TEST_CASE("the certified answer is kept when only a log's claim is rejected") {
  CHECK(read_as(reporting(1, R"("status": "invalid", "answer": null, "verified_answer": false)")) ==
        "verified:false:stored");
}

TEST_CASE("the report tells how much of the work the evidence has done") {
  const auto basis_with = [](const char* fields) {
    return read_tool_report(reporting(0, formatted("{}, {}", verified_true, fields)), "f").outcome.basis;
  };
  CHECK(basis_with(R"("solver": {"engine": null})") == Basis::Evidence);
  CHECK(basis_with(R"("solver": {"engine": "qcdcl"})") == Basis::Completed);
  CHECK(basis_with(R"("move": {"literals": 2, "completed": false})") == Basis::Evidence);
  CHECK(basis_with(R"("move": {"literals": 2, "completed": true})") == Basis::Completed);
  CHECK(basis_with(R"("move": {"literals": 0, "completed": true})") == Basis::BareClaim);
}

}  // namespace qwitness::audit
