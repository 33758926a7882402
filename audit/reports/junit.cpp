#include "audit/reports/junit.hpp"

#include <array>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "audit/common/entry.hpp"
#include "audit/judging/judging.hpp"
#include "audit/reports/escaping.hpp"
#include "audit/reports/reports.hpp"
#include "core/formatted.hpp"

namespace qwitness::audit {
namespace {

/// Makes the names of tests unique. CI servers merge tests of one name, and would hide a failure behind a
/// success. Names are compared once they are escaped, since escaping can make two names equal.
class UniqueNames {
 public:
  /// The plain name if that is free, and else one with the detail or a number.
  std::string take(const std::string& plain, const std::string& detail) {
    std::string name = xml_escaped(plain);
    if (taken_.contains(name) && !detail.empty()) name = xml_escaped(formatted("{} ({})", plain, detail));
    const std::string stem = name;
    while (!taken_.insert(name).second) name = formatted("{} ({})", stem, ++repeats_[stem] + 1);
    return name;
  }

 private:
  std::set<std::string> taken_;
  std::map<std::string, std::size_t> repeats_;
};

/// An unknown entry is a skipped test, which a CI server shows as no fault. So a solver that may have crashed
/// gets a failure instead.
Status status_as_test(const Judgement& judgement) {
  return judgement.has_broken_log ? Status::Invalid : judgement.status;
}

std::string test_case(const TestCase& test, const std::string& suite, const std::string& name) {
  // The element for each status, in the order of the enumeration.
  constexpr std::array elements{"system-out", "skipped", "error", "failure"};
  const char* element = elements.at(static_cast<std::size_t>(test.status));
  const std::string message = xml_escaped(test.message);
  const std::string body = test.status == Status::Verified
                               ? formatted("<{0}>{1}</{0}>", element, message)
                               : formatted("<{0} message=\"{1}\">{1}</{0}>", element, message);
  return formatted("    <testcase name=\"{}\" classname=\"{}\" time=\"{:.3f}\">{}</testcase>\n", name, suite,
                   test.seconds, body);
}

std::string test_counts(const Tally<Status>& tally, std::size_t tests) {
  return formatted(R"(tests="{}" failures="{}" errors="{}" skipped="{}")", tests, tally[Status::Invalid],
                   tally[Status::Error], tally[Status::Unknown]);
}

}  // namespace

std::string junit_text(std::string_view tool, const std::vector<TestSuite>& suites) {
  std::string suites_text;
  Tally<Status> total;
  std::size_t count = 0;
  UniqueNames suite_names;
  for (const TestSuite& suite : suites) {
    const std::string name = suite_names.take(suite.name, "");
    std::string cases;
    Tally<Status> tally;
    UniqueNames test_names;
    for (const TestCase& test : suite.cases) {
      cases += test_case(test, name, test_names.take(test.name, test.detail));
      tally.add(test.status);
      total.add(test.status);
    }
    count += suite.cases.size();
    suites_text += formatted("  <testsuite name=\"{}\" {}>\n{}  </testsuite>\n", name,
                             test_counts(tally, suite.cases.size()), cases);
  }
  return formatted(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"{}\" {}>\n{}</testsuites>\n", tool,
      test_counts(total, count), suites_text);
}

std::string junit_report(const Findings& findings) {
  std::vector<TestSuite> suites;
  for (const auto& [name, solver] : findings.solvers) {
    suites.push_back({solver_label(name), {}});
    for (const std::size_t position : solver.judgements) {
      const Judgement& judgement = findings.judgements[position];
      const std::string grounds =
          judgement.status == Status::Verified ? formatted("{}: ", grounds_name(judgement.grounds)) : "";
      suites.back().cases.push_back({judgement.entry->name, judgement.entry->formula.path,
                                     status_as_test(judgement), grounds + judgement.reason,
                                     judgement.seconds});
    }
  }
  return junit_text("qbf-audit", suites);
}

}  // namespace qwitness::audit
