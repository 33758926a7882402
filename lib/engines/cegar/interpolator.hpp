#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "engines/cegar/course.hpp"
#include "engines/cegar/level_solver.hpp"
#include "engines/circuit_qbf/argument.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"

namespace qwitness {

/// Turns the proof of one level's SAT solver into lemmas of an argument, step by step.
///
/// Without copies, a step is a lemma as it stands. But a *local* literal, of a copy, has a meaning only while
/// the next level plays that copy's move. So a clause C with the local part C_c for each copy c becomes
///
///     (shared part of C, w_1, w_2, ...)     and, for each c,     (-played_c, -w_c, C_c)
///
/// where the *guard* w_c is a gate over shared signals: a partial interpolant (McMillan 2003) for each copy.
/// Where the reasoning in one copy needs no literal of C, its move wins outright, and that is an entry of the
/// next level's list. The gates grow with the literals of the hints, and not with the number of variables in
/// a move.
///
/// Most clauses have one copy only. They need no guard, and are the one lemma (-played_c, C).
class Interpolator {
 public:
  Interpolator(Board& board, Level level, const LevelRecord& record, Argument& argument);

  /// The next level plays the copy's move. It is true for no copy.
  Signal is_played(CopyIndex copy);

  /// Each call adds a step. `lemma` must act as the clause, with the negation of `is_played` added.
  void give(Literals clause, Hint lemma, CopyIndex copy);
  void derive(Literals clause, std::span<const std::uint32_t> hints);
  /// For a step without local literals.
  Hint lemma(std::uint32_t step) const { return steps_[step].lemma; }

 private:
  struct Step {
    /// The shared lemma, if the step has guards.
    Hint lemma;
    /// Set if it has one copy only.
    CopyIndex copy;
  };
  struct Guard {
    CopyIndex copy;
    Signal signal;
    Hint lemma;
  };
  /// Conjunctions of shared signals, under each of which a copy implies its part of the clause being derived.
  struct Cases {
    std::vector<Signal> negated;
    Hints lemmas;
  };

  CopyIndex copy_of(Lit literal) const { return solver_.meaning(literal.var()).copy; }
  bool is_false(Lit literal) const { return is_false_[literal] != 0; }
  /// Its signals that are shared, or of this copy, and that the copy is not played.
  std::vector<Signal> signals_in(Literals clause, CopyIndex copy);
  void derive_across_copies(Literals clause, std::span<const std::uint32_t> hints);
  void falsify(Lit literal, std::uint32_t reason);
  void close_case(std::uint32_t step, CopyIndex copy, Literals clause);
  void conclude_across_copies(Literals clause);
  /// From the lemma (-played, -condition), the lemma (-condition).
  Hint enter(Signal condition, CopyIndex copy, Hints hints);

  Board& board_;
  WideAig& graph_;
  Level level_;
  const LevelRecord& record_;
  const LevelSolver& solver_;
  Argument& argument_;
  std::vector<std::optional<Signal>> played_;

  std::vector<Step> steps_;
  /// A step keeps no local literal that its proof did without.
  Clauses clauses_;
  FlatLists<Guard> guards_;
  std::unordered_map<std::uint32_t, Hint> entered_;

  /// For the clause being derived.
  LitMap<std::uint8_t> is_false_;
  std::vector<Lit> falsified_;
  VarMap<std::uint32_t> reasons_;
  std::vector<std::uint8_t> is_visited_;
  std::map<CopyIndex, Cases> cases_;
  Hints shared_hints_;
};

}  // namespace qwitness
