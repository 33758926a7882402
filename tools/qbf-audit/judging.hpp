#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/remark.hpp"
#include "tools/qbf-audit/entry.hpp"
#include "tools/qbf-audit/shards.hpp"

namespace qwitness::audit {

/// What shows that an entry's answer is right.
enum class Grounds : std::uint8_t { None, OwnEvidence, Completed, OtherEvidence, EmbeddedSolver };

inline constexpr std::array all_grounds{Grounds::OwnEvidence, Grounds::Completed, Grounds::OtherEvidence,
                                        Grounds::EmbeddedSolver};

/// Empty for none.
std::string_view grounds_name(Grounds grounds);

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

class Tally {
 public:
  void add(Grade grade) { ++counts_[grade]; }
  std::size_t operator[](Grade grade) const { return counts_.contains(grade) ? counts_.at(grade) : 0; }

 private:
  std::map<Grade, std::size_t> counts_;
};

struct Findings {
  struct Solver {
    std::vector<std::size_t> judgements;
    Tally tally;
    std::size_t wrong_answers = 0;
  };

  std::vector<Judgement> judgements;
  std::vector<Disagreement> disagreements;
  std::map<std::string, Solver> solvers;
  Tally tally;
  /// The worst grade, or an error if files could not be kept.
  Grade status = Grade::Verified;
  Scoring scoring;
  /// Those of the plan come first.
  std::vector<Remark> warnings;
};

/// Compares the entries with their checks and with each other. Formulas are the same if their digests are.
/// Agreement alone verifies nothing. The findings refer to the entries.
Findings judge(const Shard& audit);

inline std::string solver_label(const std::string& solver) {
  return solver.empty() ? "(no solver)" : solver;
}

}  // namespace qwitness::audit
