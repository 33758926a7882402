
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

/// CI servers merge tests of one name, and would hide a failure behind a success. Names are compared once
/// they are escaped, since that can make them equal.
class UniqueNames {
 public:
  /// The plain name if that is free, and else one with the detail or a number.
  std::string take(const std::string& plain, const std::string& detail) {
    std::string name = markup(plain);
    if (taken_.contains(name) && !detail.empty()) name = markup(formatted("{} ({})", plain, detail));
    const std::string stem = name;
    while (!taken_.insert(name).second) name = formatted("{} ({})", stem, ++repeats_[stem] + 1);
    return name;
  }

 private:
  std::set<std::string> taken_;
  std::map<std::string, std::size_t> repeats_;
};

/// A CI server shows a skipped test as no fault, and a solver that has crashed must not get away with that.
Grade grade_as_test(const Judgement& judgement) {
  return judgement.has_broken_log ? Grade::Invalid : judgement.grade;
}

std::string test_case(const Judgement& judgement, const std::string& suite, const std::string& name) {
  std::string body;
  if (judgement.grade != Grade::Verified) {
    const char* element = "error";
    if (grade_as_test(judgement) == Grade::Unknown) element = "skipped";
    if (grade_as_test(judgement) == Grade::Invalid) element = "failure";
    body = formatted("<{0} message=\"{1}\">{1}</{0}>", element, markup(judgement.reason));
  } else {
    body = formatted("<system-out>{}: {}</system-out>", grounds_name(judgement.grounds),
                     markup(judgement.reason));
  }
  return formatted("    <testcase name=\"{}\" classname=\"{}\" time=\"{:.3f}\">{}</testcase>\n", name, suite,
                   judgement.seconds, body);
}

std::string test_counts(const Tally<Grade>& tally, std::size_t tests) {
  return formatted(R"(tests="{}" failures="{}" errors="{}" skipped="{}")", tests, tally[Grade::Invalid],
                   tally[Grade::Error], tally[Grade::Unknown]);
}

}  // namespace

std::string junit_report(const Findings& findings) {
  std::string suites_text;
  Tally<Grade> total;
  UniqueNames suites;
  for (const auto& [name, solver] : findings.solvers) {
    const std::string suite = suites.take(solver_label(name), "");
    std::string cases;
    Tally<Grade> tally;
    UniqueNames tests;
    for (const std::size_t position : solver.judgements) {
      const Judgement& judgement = findings.judgements[position];
      cases += test_case(judgement, suite, tests.take(judgement.entry->name, judgement.entry->formula.path));
      tally.add(grade_as_test(judgement));
      total.add(grade_as_test(judgement));
    }
    suites_text += formatted("  <testsuite name=\"{}\" {}>\n{}  </testsuite>\n", suite,
                             test_counts(tally, solver.judgements.size()), cases);
  }
  return formatted(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"qbf-audit\" {}>\n{}</testsuites>\n",
      test_counts(total, findings.judgements.size()), suites_text);
}

}  // namespace qwitness::audit
