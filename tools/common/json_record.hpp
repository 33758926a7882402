#pragma once

#include <string>
#include <utility>
#include <vector>

#include "pipeline/report/reporter.hpp"

namespace qwitness {

/// The fields of a JSON report, kept apart from the JSON library, which is slow to compile.
class JsonRecord {
 public:
  /// A path such as "proof/steps" nests. A later value replaces an earlier one.
  void set(std::string path, ReportValue value) { fields_.emplace_back(std::move(path), std::move(value)); }
  std::string text() const;

 private:
  std::vector<std::pair<std::string, ReportValue>> fields_;
};

}  // namespace qwitness
