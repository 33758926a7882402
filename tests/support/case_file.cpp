#include <doctest/doctest.h>

#include <fstream>
#include <sstream>
#include <string>

#include "tests/support/loading.hpp"

namespace qwitness::testing {

std::string case_file(const std::string& name) {
  const std::ifstream file(QWITNESS_CASES_DIR "/" + name);
  REQUIRE(file.is_open());
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

}  // namespace qwitness::testing
