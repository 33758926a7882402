#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace qwitness::audit {

/// From the best to the worst.
enum class Grade : std::uint8_t { Verified, Unknown, Error, Invalid };

inline constexpr std::array all_grades{Grade::Verified, Grade::Invalid, Grade::Error, Grade::Unknown};

struct InputFile {
  /// Relative to the root of the plan.
  std::string path;
  /// Empty until the file has been read, or if it cannot be.
  std::string sha256;
};

/// The outcome of one process: a proof or certificate checked, or a formula solved.
struct Check {
  InputFile formula;
  /// Without a path if the embedded solver ran.
  InputFile evidence;
  Grade grade = Grade::Unknown;
  /// Set exactly if the grade is Verified.
  std::optional<bool> answer;
  std::string message;
  std::string system;
  double seconds = 0;
  std::uint64_t megabytes = 0;
};

/// What one solver says of one formula.
struct Entry {
  /// Among all entries of the plan, whatever the shard.
  std::size_t position = 0;
  std::string name;
  /// Empty for a formula that nobody has answered.
  std::string solver;
  InputFile formula;
  std::vector<std::string> evidence;
  std::optional<bool> claim;
  std::optional<double> solver_seconds;
  /// Why the entry cannot be judged, if it cannot.
  std::string problem;
  /// One for each piece of evidence, then that of the embedded solver if it ran.
  std::vector<Check> checks;
};

struct Plan {
  std::filesystem::path root;
  std::vector<Entry> entries;
  std::vector<std::string> remarks;
};

constexpr std::string_view grade_name(Grade grade) {
  switch (grade) {
    case Grade::Verified: return "verified";
    case Grade::Unknown: return "unknown";
    case Grade::Invalid: return "invalid";
    case Grade::Error: break;
  }
  return "error";
}

inline std::string answer_name(std::optional<bool> answer) {
  if (!answer) return "";
  return *answer ? "true" : "false";
}

}  // namespace qwitness::audit
