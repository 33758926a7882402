#include "audit/judging/judging.hpp"

#include <doctest/doctest.h>

#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "audit/common/entry.hpp"
#include "core/formatted.hpp"
#include "tests/support/loading.hpp"

namespace qwitness::audit {
namespace {

/// An entry on the formula `f`, with a check for each outcome.
Entry entry_of(const std::string& solver, std::optional<bool> claim,
               const std::vector<Outcome>& outcomes = {}) {
  Entry entry;
  entry.solver = solver;
  entry.formula = {"f", "digest of f"};
  entry.claim = claim;
  for (const Outcome& outcome : outcomes)
    entry.checks.push_back({entry.formula, {formatted("{}{}", solver, entry.checks.size())}, {}, outcome});
  return entry;
}

Outcome certifying(std::optional<bool> answer, Basis basis = Basis::Evidence) {
  return {.status = Status::Verified, .answer = answer, .basis = basis};
}

Outcome failing(Status status, std::string message = "a message") {
  return {.status = status, .message = std::move(message)};
}

/// For each entry its status, its grounds if it has any, and `+` if it counts as solved.
std::string judged(const std::vector<Entry>& entries, const Scoring& scoring = {}) {
  std::string text;
  for (const Judgement& judgement : judge(entries, scoring).judgements) {
    text +=
        formatted("[{}{}{}{}]", status_name(judgement.status), judgement.grounds == Grounds::None ? "" : " ",
                  grounds_name(judgement.grounds), judgement.is_solved ? "+" : "");
  }
  return text;
}

}  // namespace

TEST_CASE("solvers that agree verify nothing") {
  const std::vector entries{entry_of("a", true), entry_of("b", true)};
  CHECK(judged(entries) == "[unknown][unknown]");
  const Findings findings = judge(entries);
  CHECK(findings.status == Status::Unknown);
  CHECK(findings.judgements[0].is_unconfirmed);
  CHECK(findings.disagreements.empty());
}

TEST_CASE("a disagreement without evidence accuses nobody") {
  const std::vector entries{entry_of("a", true), entry_of("b", false), entry_of("c", false)};
  CHECK(judged(entries) == "[unknown][unknown][unknown]");
  const Findings findings = judge(entries);
  REQUIRE(findings.disagreements.size() == 1);
  CHECK(findings.disagreements[0].wrong().empty());
}

TEST_CASE("one entry's evidence settles the formula for all") {
  for (const bool answer : {false, true}) {
    const std::vector entries{entry_of("a", answer), entry_of("b", !answer),
                              entry_of("c", std::nullopt, {certifying(answer)})};
    CHECK(judged(entries) == "[verified other-evidence+][invalid][verified own-evidence+]");
    const Findings findings = judge(entries);
    CHECK(findings.status == Status::Invalid);
    CHECK(findings.solvers.at("b").wrong_answers == 1);
    CHECK(findings.disagreements.at(0).wrong() == std::vector<std::string>{"b"});
    CHECK_CONTAINS(findings.judgements[1].reason, "c0 of c certifies");
  }
}

TEST_CASE("formulas are the same if their digests are, whatever their paths") {
  std::vector entries{entry_of("a", true, {certifying(true)}), entry_of("copy", true),
                      entry_of("swap", true)};
  entries[1].formula.path = "elsewhere/g";
  entries[2].formula.sha256 = "another digest";
  CHECK(judged(entries) == "[verified own-evidence+][verified other-evidence+][unknown]");
}

TEST_CASE("a claim that its own evidence refutes is wrong") {
  CHECK(judged({entry_of("a", false, {certifying(true)})}) == "[invalid]");
}

TEST_CASE("an entry is as bad as the worst check of its evidence") {
  const auto beside_a_good_proof = [](Status status) {
    return judged({entry_of("a", true, {certifying(true), failing(status)})});
  };
  CHECK(beside_a_good_proof(Status::Invalid) == "[invalid]");
  CHECK(beside_a_good_proof(Status::Error) == "[error]");
  CHECK(beside_a_good_proof(Status::Unknown) == "[unknown own-evidence+]");
}

TEST_CASE("another's evidence does not mend a rejected proof") {
  CHECK(judged({entry_of("a", true, {failing(Status::Invalid)}), entry_of("b", true, {certifying(true)})}) ==
        "[invalid][verified own-evidence+]");
}

TEST_CASE("a log that contradicts the manifest makes the entry invalid") {
  CHECK(judged({entry_of("a", true, {{.basis = Basis::BareClaim, .claim = false}})}) == "[invalid]");
}

TEST_CASE("a solver that gave up has no answer, but its evidence counts for the others") {
  std::vector entries{entry_of("cut", std::nullopt, {failing(Status::Invalid)}),
                      entry_of("late", std::nullopt, {certifying(true)}), entry_of("c", true)};
  entries[0].gave_up = entries[1].gave_up = "timeout";
  CHECK(judged(entries) == "[unknown][unknown][verified other-evidence+]");
}

TEST_CASE("an entry with an error settles nothing") {
  std::vector entries{entry_of("a", true, {certifying(true)}), entry_of("b", true)};
  entries[0].error = "a bad row";
  CHECK(judged(entries) == "[error][unknown]");
}

TEST_CASE("the scoring may ask for own evidence, and for an answer in time") {
  std::vector entries{entry_of("move", true, {certifying(true, Basis::Completed)}), entry_of("bare", true),
                      entry_of("proof", true, {certifying(true)})};
  CHECK(judged(entries) == "[verified completed+][verified other-evidence+][verified own-evidence+]");
  CHECK(judged(entries, {.needs_own_evidence = true}) ==
        "[unknown completed][unknown other-evidence][verified own-evidence+]");
  entries[1].solver_seconds = 10;
  entries[2].solver_seconds = 10.5;
  CHECK(judged(entries, {.solver_limit = 10}) ==
        "[verified completed+][verified other-evidence+][verified own-evidence]");
  CHECK(judged({entry_of("a", true, {certifying(true, Basis::Solver)})}) == "[verified embedded-solver+]");
}

TEST_CASE("a formula that is certified both ways stops the audit") {
  CHECK_THROWS_AS(
      judged({entry_of("a", true, {certifying(true)}), entry_of("b", false, {certifying(false)})}),
      std::logic_error);
}

TEST_CASE("a log that is not understood is named once") {
  const Outcome log{.basis = Basis::BareClaim, .unread_line = "`Segmentation fault`"};
  const std::vector entries{entry_of("a", std::nullopt, {log, log})};
  const Judgement judgement = judge(entries).judgements.at(0);
  CHECK(judgement.has_broken_log);
  CHECK(judgement.reason ==
        "no answer is recognised in a0; its last line is `Segmentation fault`\n"
        "no answer is recognised in a1; its last line is `Segmentation fault`");
}

TEST_CASE("the words of a message do not change a judgement") {
  for (const char* words :
       {"interrupted", "out of memory", "warning", "verified", "the solver gave no answer"}) {
    for (const Status status : {Status::Unknown, Status::Error, Status::Invalid})
      CHECK(judged({entry_of(words, true, {failing(status, words)})}) ==
            formatted("[{}]", status_name(status)));
  }
}

}  // namespace qwitness::audit
