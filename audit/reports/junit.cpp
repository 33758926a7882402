
#include <array>
#include <cstddef>
#include <map>
#include <set>
#include <string>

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

std::string test_case(const Judgement& judgement, const std::string& suite, const std::string& name) {
  // The element for each status, in the order of the enumeration.
  constexpr std::array elements{"system-out", "skipped", "error", "failure"};
  const char* element = elements.at(static_cast<std::size_t>(status_as_test(judgement)));
  const std::string reason = xml_escaped(judgement.reason);
  const std::string body =
      judgement.status == Status::Verified
          ? formatted("<{0}>{1}: {2}</{0}>", element, grounds_name(judgement.grounds), reason)
          : formatted("<{0} message=\"{1}\">{1}</{0}>", element, reason);
  return formatted("    <testcase name=\"{}\" classname=\"{}\" time=\"{:.3f}\">{}</testcase>\n", name, suite,
                   judgement.seconds, body);
}

std::string test_counts(const Tally<Status>& tally, std::size_t tests) {
  return formatted(R"(tests="{}" failures="{}" errors="{}" skipped="{}")", tests, tally[Status::Invalid],
                   tally[Status::Error], tally[Status::Unknown]);
}

}  // namespace

std::string junit_report(const Findings& findings) {
  std::string suites_text;
  Tally<Status> total;
  UniqueNames suites;
  for (const auto& [name, solver] : findings.solvers) {
    const std::string suite = suites.take(solver_label(name), "");
    std::string cases;
    Tally<Status> tally;
    UniqueNames tests;
    for (const std::size_t position : solver.judgements) {
      const Judgement& judgement = findings.judgements[position];
      cases += test_case(judgement, suite, tests.take(judgement.entry->name, judgement.entry->formula.path));
      tally.add(status_as_test(judgement));
      total.add(status_as_test(judgement));
    }
    suites_text += formatted("  <testsuite name=\"{}\" {}>\n{}  </testsuite>\n", suite,
                             test_counts(tally, solver.judgements.size()), cases);
  }
  return formatted(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"qbf-audit\" {}>\n{}</testsuites>\n",
      test_counts(total, findings.judgements.size()), suites_text);
}

}  // namespace qwitness::audit
