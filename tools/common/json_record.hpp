#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace qwitness {

/// The fields of a JSON report, kept apart from the JSON library, which is slow to compile.
class JsonRecord {
 public:
  using Value =
      std::variant<std::nullptr_t, bool, std::uint64_t, double, std::string, std::vector<std::string>>;

  /// A path such as "proof/steps" nests. A later value replaces an earlier one.
  void set(std::string path, Value value) { fields_.emplace_back(std::move(path), std::move(value)); }
  std::string text() const;

 private:
  std::vector<std::pair<std::string, Value>> fields_;
};

}  // namespace qwitness
