#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "audit/common/entry.hpp"
#include "core/remark.hpp"

namespace qwitness::audit {

/// The organiser's rules for scoring, and what else a report must know of how the audit was run.
struct Scoring {
  /// An entry is verified and solved only if its own evidence certifies its answer.
  bool needs_own_evidence = false;
  /// The time limit that the solvers had, in seconds. A later answer does not count as solved.
  std::optional<double> solver_limit = {};
  /// All formulas come from the organiser, and none from a competitor.
  bool has_organisers_formulas = false;
  /// strategy-verify has confirmed every certified answer.
  bool uses_verified_checker = false;

  const char* validator() const { return uses_verified_checker ? "verified" : "lrat"; }
  bool operator==(const Scoring&) const = default;
};

/// What shows that an entry's answer is right. After None, they go from the most to the least work by its
/// solver.
enum class Grounds : std::uint8_t { None, OwnEvidence, Completed, OtherEvidence, EmbeddedSolver };

inline constexpr std::array all_grounds{Grounds::OwnEvidence, Grounds::Completed, Grounds::OtherEvidence,
                                        Grounds::EmbeddedSolver};

/// Empty for None.
constexpr std::string_view grounds_name(Grounds grounds) {
  constexpr std::array names{"", "own-evidence", "completed", "other-evidence", "embedded-solver"};
  return names.at(static_cast<std::size_t>(grounds));
}

/// The result for one entry.
struct Judgement {
  const Entry* entry = nullptr;
  Status status = Status::Unknown;
  /// The answer that the entry's log or the manifest gives.
  std::optional<bool> claim = {};
  /// The solver's answer: its claim, or else what its own evidence certifies.
  std::optional<bool> answer = {};
  /// The truth value of the formula, if anybody's evidence or the embedded solver certifies it.
  std::optional<bool> certified = {};
  /// None if the entry is invalid, has an error, or is no answer.
  Grounds grounds = Grounds::None;
  /// The answer is right, came in time, and has grounds that the scoring accepts.
  bool is_solved = false;
  /// The answer came in time, but nothing certifies the formula's truth value.
  bool is_unconfirmed = false;
  std::string reason = {};
  /// The time that all checks of the entry took.
  double seconds = 0;
  FormulaSize size = {};
  /// The entry is unknown because its log is empty or not understood, as after a crash.
  bool has_broken_log = false;

  bool is_wrong() const { return answer && certified && answer != certified; }
};

/// The answers of all solvers for one formula, and the certified answer, if there is one.
struct FormulaAnswers {
  std::string formula;
  std::vector<std::string> say_true;
  std::vector<std::string> say_false;
  std::optional<bool> certified;
  /// Describes the check that certifies the answer. Of several, it is the first with the best basis.
  std::string evidence;
  Basis basis = Basis::Solver;
  FormulaSize size;
  KeptCertificate kept;

  /// The solvers that contradict the certified answer.
  std::vector<std::string> wrong() const {
    if (!certified) return {};
    return *certified ? say_false : say_true;
  }
};

/// How often each value of an enumeration has occurred.
template <class Enum>
class Tally {
 public:
  void add(Enum value) { ++counts_[value]; }
  std::size_t operator[](Enum value) const { return counts_.contains(value) ? counts_.at(value) : 0; }

 private:
  std::map<Enum, std::size_t> counts_;
};

/// The result of an audit, from which all reports are made.
struct Findings {
  struct Solver {
    /// Indices into the `judgements` of the findings.
    std::vector<std::size_t> judgements;
    Tally<Status> tally;
    std::size_t wrong_answers = 0;
  };

  /// One for each entry, in the order of the entries.
  std::vector<Judgement> judgements;
  /// The formulas on which solvers contradict each other or the certified answer.
  std::vector<FormulaAnswers> disagreements;
  std::map<std::string, Solver> solvers;
  Tally<Status> tally;
  /// The worst status of any entry. It is at least Error if a certificate could not be kept.
  Status status = Status::Verified;
  Scoring scoring;
  /// `judge` leaves these empty. In a whole audit, the warnings of the plan come first.
  std::vector<Remark> warnings;
};

/// Judges entries whose checks have run. A check of any entry that certifies an answer *settles* its formula
/// for all entries, and two formulas are the same if their digests are. An entry is then
///
///  - invalid if its answer is wrong, if it gives both answers, or if its evidence is rejected;
///  - unknown if the solver gave no answer, whatever evidence it left;
///  - otherwise as bad as the worst check of its own evidence;
///  - and, if it has no evidence, verified only if the formula is settled. Solvers that agree verify nothing.
///
/// The findings point into `entries`.
Findings judge(const std::vector<Entry>& entries, const Scoring& scoring = {});

inline std::string solver_label(const std::string& solver) {
  return solver.empty() ? "(no solver)" : solver;
}

}  // namespace qwitness::audit
