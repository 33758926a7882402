#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tools/qbf-audit/entry.hpp"

namespace qwitness::audit {

struct Judgement {
  const Entry* entry = nullptr;
  Grade grade = Grade::Unknown;
  /// What the solver says: its claim, or else what its own evidence certifies.
  std::optional<bool> stated;
  /// The certified answer of the formula, from anybody's evidence.
  std::optional<bool> truth;
  std::string reason;
  /// Of all its checks.
  double seconds = 0;

  bool is_wrong() const { return stated && truth && stated != truth; }
};

/// A formula on which solvers contradict each other or a certified answer.
struct Disagreement {
  std::string formula;
  std::vector<std::string> say_true;
  std::vector<std::string> say_false;
  std::optional<bool> truth;
  /// What certifies the truth.
  std::string evidence;

  std::vector<std::string> wrong() const;
};

class Tally {
 public:
  void add(Grade grade) { ++counts_[grade]; }
  std::size_t operator[](Grade grade) const { return counts_.contains(grade) ? counts_.at(grade) : 0; }
  Grade worst() const;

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
};

/// Compares the entries with their checks and with each other. Formulas are the same if their digests are.
/// Agreement alone verifies nothing. The findings refer to the entries.
Findings judge(const std::vector<Entry>& entries);

inline std::string solver_label(const std::string& solver) {
  return solver.empty() ? "(no solver)" : solver;
}

}  // namespace qwitness::audit
