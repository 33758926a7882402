#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "audit/common/entry.hpp"

namespace qwitness::audit {

/// A test of a JUnit report. It passes if it is Verified, is skipped if Unknown, and fails if Invalid.
struct TestCase {
  std::string name;
  /// Tells the test from another of the same name.
  std::string detail;
  Status status;
  std::string message;
  double seconds = 0;
};

struct TestSuite {
  std::string name;
  std::vector<TestCase> cases;
};

/// All text but the tool's name is escaped here.
std::string junit_text(std::string_view tool, const std::vector<TestSuite>& suites);

}  // namespace qwitness::audit
