#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The data of an audit. An *entry* is what one solver says of one formula: an answer that it *claims*, and
// files of *evidence* for that, such as a proof, a certificate, or a log with a first move. A *check* is one
// run of our tools on a formula and a piece of evidence, and has an *outcome*. The *embedded solver* is the
// one in qbf-certify.

namespace qwitness::audit {

/// The status of a check or of an entry, from the best to the worst. docs/audit.md defines each.
enum class Status : std::uint8_t { Verified, Unknown, Error, Invalid };

inline constexpr std::array<std::string_view, 4> status_names{"verified", "unknown", "error", "invalid"};
/// The statuses in the order of the columns of the reports.
inline constexpr std::array all_statuses{Status::Verified, Status::Invalid, Status::Error, Status::Unknown};

/// The kind of a file, as its suffix or its column in the manifest tells it. Where the content shows another
/// kind, that counts, except for LRAT proofs and maps (the reconstruction stacks of a preprocessor). A log
/// may hold a whole proof or circuit; `MoveInLog` then stands for the answer and the first move that it
/// prints besides.
enum class FileRole : std::uint8_t { Unknown, Formula, Proof, Circuit, Lrat, Map, Log, MoveInLog };

constexpr bool is_proof_or_circuit(FileRole role) {
  return role == FileRole::Proof || role == FileRole::Circuit;
}

struct InputFile {
  /// Relative to the root folder of the audit.
  std::string path;
  /// Empty until the file has been read, or if it cannot be.
  std::string sha256 = {};
  FileRole role = FileRole::Unknown;
};

/// What the outcome of a check rests on, ordered from the most to the least work by the entry's solver.
enum class Basis : std::uint8_t {
  /// The entry's evidence alone.
  Evidence,
  /// The entry's first move, after which the embedded solver had to solve the rest of the formula.
  Completed,
  /// An answer with no evidence: a log without a move, or a map that does not decide the formula.
  BareClaim,
  /// The embedded solver alone.
  Solver,
};

constexpr bool is_evidence(Basis basis) {
  return basis == Basis::Evidence || basis == Basis::Completed;
}

struct FormulaSize {
  /// The number of clauses, or of gates for a formula in circuit form. Both counts are 0 if the size is not
  /// known.
  std::uint64_t clauses = 0;
  std::uint64_t variables = 0;
};

struct Outcome {
  Status status = Status::Unknown;
  /// The certified truth value of the formula. It is set exactly if the status is Verified.
  std::optional<bool> answer = {};
  /// For people: why the check did not verify, or else a gap in the evidence that had to be filled. It is
  /// empty if there was no gap, and if no tool had to run.
  std::string message = {};
  /// The proof system, as the tool names it.
  std::string system = {};
  double seconds = 0;
  std::uint64_t megabytes = 0;
  Basis basis = Basis::Evidence;
  /// The answer that a log or a rejected proof claims, whether it is right or wrong.
  std::optional<bool> claim = {};
  /// The log says that the solver gave up.
  bool gave_up = false;
  FormulaSize size = {};
  /// Set for a log in which no move was found: its `LogOutline::unread_line`.
  std::optional<std::string> unread_line = {};
};

/// One piece of evidence checked, or a formula solved.
struct Check {
  InputFile formula;
  /// Its path is empty if only the embedded solver ran.
  InputFile evidence = {};
  /// The LRAT proof or the map that goes with the evidence, if any.
  InputFile companion = {};
  Outcome outcome = {};
};

/// A certificate that the audit has saved, with which anybody can check the answer of a formula.
struct KeptCertificate {
  /// The names of the two files, in the folder of kept certificates.
  std::string circuit = {};
  std::string lrat = {};
  /// Why no certificate could be saved, if one was asked for.
  std::string failure = {};
};

/// What one solver says of one formula.
struct Entry {
  /// The entry's index among all entries of the audit, whichever shard it is in.
  std::size_t position = 0;
  std::string name;
  /// Empty for a formula that nobody has answered.
  std::string solver;
  InputFile formula;
  std::vector<InputFile> evidence;
  /// The answer that the manifest gives. The answer in a log is in the outcome of that log's check.
  std::optional<bool> claim;
  /// The manifest's word, such as `timeout`, if it says that the solver did not answer.
  std::string gave_up;
  std::optional<double> solver_seconds;
  /// Why the entry cannot be judged, if it cannot.
  std::string error;
  /// Each file of the evidence occurs in at least one check. A run of the embedded solver, if any, comes
  /// last.
  std::vector<Check> checks;
  KeptCertificate kept;

  std::vector<std::string> evidence_paths() const {
    std::vector<std::string> paths;
    paths.reserve(evidence.size());
    for (const InputFile& file : evidence) paths.push_back(file.path);
    return paths;
  }
  /// The checks of the entry's own evidence, which leaves out bare claims and runs of the embedded solver.
  std::vector<const Check*> own_checks() const {
    std::vector<const Check*> own;
    for (const Check& check : checks) {
      if (is_evidence(check.outcome.basis)) own.push_back(&check);
    }
    return own;
  }
};

constexpr std::string_view status_name(Status status) {
  return status_names.at(static_cast<std::size_t>(status));
}

inline std::string answer_name(std::optional<bool> answer) {
  if (!answer) return "";
  return *answer ? "true" : "false";
}

}  // namespace qwitness::audit
