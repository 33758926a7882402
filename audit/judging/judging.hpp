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

/// How the checks are summed up. A merge follows its shards in this, unless it is told otherwise.
struct Scoring {
  /// Only an entry's own evidence verifies it.
  bool needs_own_evidence = false;
  /// The time that the solvers had.
  std::optional<double> solver_limit = {};
  bool has_organisers_formulas = false;
  /// strategy-verify has confirmed every certified answer.
  bool is_verified = false;

  const char* validator() const { return is_verified ? "verified" : "lrat"; }
  bool operator==(const Scoring&) const = default;
};

/// What shows that an entry's answer is right.
enum class Grounds : std::uint8_t { None, OwnEvidence, Completed, OtherEvidence, EmbeddedSolver };

inline constexpr std::array all_grounds{Grounds::OwnEvidence, Grounds::Completed, Grounds::OtherEvidence,
                                        Grounds::EmbeddedSolver};

/// Empty for None.
constexpr std::string_view grounds_name(Grounds grounds) {
  constexpr std::array names{"", "own-evidence", "completed", "other-evidence", "embedded-solver"};
  return names.at(static_cast<std::size_t>(grounds));
}

struct Judgement {
  const Entry* entry = nullptr;
  Grade grade = Grade::Unknown;
  /// By its log or the manifest.
  std::optional<bool> claim = {};
  /// What the solver says: its claim, or else what its own evidence certifies.
  std::optional<bool> stated = {};
  /// The certified answer of the formula, from anybody's evidence.
  std::optional<bool> truth = {};
  /// None if the entry is invalid, has an error, or is no answer.
  Grounds grounds = Grounds::None;
  /// It is right, in time, and on grounds that count.
  bool is_solved = false;
  /// It is an answer in time, but nothing settles the formula.
  bool is_unconfirmed = false;
  std::string reason = {};
  /// Of all its checks.
  double seconds = 0;
  FormulaSize size = {};
  /// It is unknown since its log is empty or not understood, as after a crash.
  bool has_broken_log = false;

  bool is_wrong() const { return stated && truth && stated != truth; }
};

/// A formula on which solvers contradict each other or a certified answer.
struct Disagreement {
  std::string formula;
  std::vector<std::string> say_true;
  std::vector<std::string> say_false;
  std::optional<bool> truth;
  /// What certifies the truth, and whose work that is.
  std::string evidence;
  Basis basis = Basis::Solver;
  FormulaSize size;
  Kept kept;

  std::vector<std::string> wrong() const;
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

struct Findings {
  struct Solver {
    std::vector<std::size_t> judgements;
    Tally<Grade> tally;
    std::size_t wrong_answers = 0;
  };

  std::vector<Judgement> judgements;
  std::vector<Disagreement> disagreements;
  std::map<std::string, Solver> solvers;
  Tally<Grade> tally;
  /// The worst grade, or an error if files could not be kept.
  Grade status = Grade::Verified;
  Scoring scoring;
  /// Those of the plan come first.
  std::vector<Remark> warnings;
};

/// Compares the entries with their checks and with each other. Formulas are the same if their digests are.
/// Agreement alone verifies nothing. The findings refer to the entries.
Findings judge(const std::vector<Entry>& entries, const Scoring& scoring = {});

inline std::string solver_label(const std::string& solver) {
  return solver.empty() ? "(no solver)" : solver;
}

}  // namespace qwitness::audit
