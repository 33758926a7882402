#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/io/input.hpp"

// The *reference* is what a solver is measured against: the pipeline of qbf-certify, run in this process,
// since starting another would cost more than judging a small formula. Each winner that it gives comes from a
// verdict.

namespace qwitness::audit {

enum class LratProof : std::uint8_t { Drop, Keep };

/// A validated circuit, with the gates that its proof needs.
struct Solution {
  Player winner;
  Netlist circuit;
  /// Empty unless it was to be kept.
  std::string lrat;
};

Solution solve_and_validate(const Formula& formula, LratProof lrat = LratProof::Drop);

/// The winner by a resolution proof, a whole QRAT proof or a circuit. Wrong evidence is a Rejection.
Player check_evidence(const Formula& formula, const std::string& path);
/// The same for a preprocessor, which may also give a map or an unfinished QRAT proof. What those leave is
/// solved.
Player check_steps(const Formula& formula, const std::string& path);

/// The judgement of the first move in a solver's log.
struct MoveJudgement {
  enum class Kind : std::uint8_t { None, Wins, Illegal, Loses };

  Kind kind = Kind::None;
  /// Why the move is illegal or loses.
  std::string message = {};
  std::vector<Lit> move = {};
  /// If the move loses: the formula that it leaves, and the opponent's strategy for that.
  Formula rest = {};
  std::optional<Solution> refutation = {};
};

/// The log must state an answer. If the move wins, that answer is right. A *weak* move, which loses for some
/// values of the variables that it omits, counts as winning unless `rejects_weak_move`.
MoveJudgement judge_move(const Formula& formula, Input& log, bool rejects_weak_move,
                         LratProof lrat = LratProof::Drop);

}  // namespace qwitness::audit
