#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace qwitness::audit {

/// From the best to the worst.
enum class Grade : std::uint8_t { Verified, Unknown, Error, Invalid };

inline constexpr std::array<std::string_view, 4> grade_names{"verified", "unknown", "error", "invalid"};
/// In the order of the columns of the reports.
inline constexpr std::array all_grades{Grade::Verified, Grade::Invalid, Grade::Error, Grade::Unknown};

/// What a file's suffix or column says that it is. Its content has the last word, except for LRAT and maps.
/// `MoveInLog` is the rest of a log that holds a proof or a circuit.
enum class Role : std::uint8_t { Unnamed, Formula, Proof, Circuit, Lrat, Map, Log, MoveInLog };

struct InputFile {
  /// Relative to the root of the plan.
  std::string path;
  /// Empty until the file has been read, or if it cannot be.
  std::string sha256 = {};
  Role role = Role::Unnamed;
};

/// Whose work the outcome of a check is. From the most to the least that the entry has done.
enum class Basis : std::uint8_t {
  /// The entry's files are enough.
  Evidence,
  /// The embedded solver has to go on where a move ends.
  Completed,
  /// A log without a move, or a map that decides nothing. Neither is evidence.
  Claim,
  /// The embedded solver alone.
  Solver,
};

constexpr bool is_evidence(Basis basis) {
  return basis == Basis::Evidence || basis == Basis::Completed;
}

struct FormulaSize {
  /// Or gates. Both are 0 if the size is not known.
  std::uint64_t clauses = 0;
  std::uint64_t variables = 0;
};

struct Outcome {
  Grade grade = Grade::Unknown;
  /// Set exactly if the grade is Verified.
  std::optional<bool> answer = {};
  std::string message = {};
  std::string system = {};
  double seconds = 0;
  std::uint64_t megabytes = 0;
  Basis basis = Basis::Evidence;
  /// What a log or a wrong trace says, right or wrong.
  std::optional<bool> claim = {};
  bool gave_up = false;
  FormulaSize size = {};
  /// Set for a log in which no move was found: its `LogOutline::unread_line`.
  std::optional<std::string> unread_line = {};
};

/// One piece of evidence checked, or a formula solved.
struct Check {
  InputFile formula;
  /// Without a path if only the embedded solver ran.
  InputFile evidence = {};
  /// The LRAT proof or the map that goes with the evidence, if any.
  InputFile companion = {};
  Outcome outcome = {};
};

/// The files that let anybody check the answer of a formula.
struct Kept {
  /// Names in the folder of kept files.
  std::string circuit = {};
  std::string lrat = {};
  /// Why they were asked for but are missing.
  std::string failure = {};
};

/// What one solver says of one formula.
struct Entry {
  /// Among all entries of the plan, whatever the shard.
  std::size_t position = 0;
  std::string name;
  /// Empty for a formula that nobody has answered.
  std::string solver;
  InputFile formula;
  std::vector<InputFile> evidence;
  /// The manifest's. A log's is in its check.
  std::optional<bool> claim;
  /// The manifest's word, such as `timeout`, if it says that the solver did not answer.
  std::string gave_up;
  std::optional<double> solver_seconds;
  /// Why the entry cannot be judged, if it cannot.
  std::string problem;
  /// Every file of the evidence is in one at least. That of the embedded solver comes last, if it ran.
  std::vector<Check> checks;
  Kept kept;

  std::vector<std::string> evidence_paths() const {
    std::vector<std::string> paths;
    paths.reserve(evidence.size());
    for (const InputFile& file : evidence) paths.push_back(file.path);
    return paths;
  }
};

constexpr std::string_view grade_name(Grade grade) {
  return grade_names.at(static_cast<std::size_t>(grade));
}

inline std::string answer_name(std::optional<bool> answer) {
  if (!answer) return "";
  return *answer ? "true" : "false";
}

}  // namespace qwitness::audit
