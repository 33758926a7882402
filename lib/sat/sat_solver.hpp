#pragma once

#include <cstdint>
#include <cstdio>
#include <functional>
#include <memory>

#include "core/cnf.hpp"
#include "core/literal.hpp"

namespace CaDiCaL {  // NOLINT(readability-identifier-naming)
class Solver;
}

namespace qwitness {

/// CaDiCaL tells how many clauses it holds, but not how long they are.
struct ClauseLengths {
  void count(std::uint64_t length) {
    ++clauses;
    literals += length;
  }
  std::uint64_t mean() const { return clauses > 0 ? literals / clauses : 0; }

  std::uint64_t clauses = 0;
  std::uint64_t literals = 0;
};

/// CaDiCaL, in our types. It allocates for every variable up to the largest, so number them densely. Adding
/// and solving are *stopping points*, which throw if the work has been asked to stop (core/stopping.hpp), so
/// work that is stopped never sees an answer.
class SatSolver {
 public:
  enum class Answer : std::uint8_t { Satisfiable, Unsatisfiable, Unknown };
  /// `ManyCalls` leaves out what CaDiCaL would do anew at the start of each call. `PropagationOnly` gives up
  /// at the first decision, and so checks RUP.
  enum class Effort : std::uint8_t { Search, ManyCalls, PropagationOnly };

  /// With a stream, the solver writes a binary DRUP proof there, complete once the solver is destroyed.
  explicit SatSolver(Effort effort = Effort::Search, std::FILE* proof = nullptr);
  ~SatSolver();

  /// CaDiCaL reduces, rephases and inprocesses after fixed numbers of conflicts, and each round takes time
  /// linear in the formula. This multiplies those numbers by the factor. It must come before all clauses.
  void stretch_intervals(int factor);

  void add(Literals clause);
  void add(const Cnf& cnf);
  /// An assumption and a conflict limit hold for the next `solve` only.
  void assume(Lit literal);
  void limit_conflicts(int conflicts);
  Answer solve();
  /// Asks `is_over_budget` every few decisions, at points that are the same in every run.
  Answer solve(const std::function<bool()>& is_over_budget);
  /// The conflicts of all calls that had an `is_over_budget`.
  std::uint64_t conflicts() const { return conflicts_; }
  /// An estimate of the solver's memory, from its counts of variables and clauses.
  std::uint64_t bytes() const;
  /// What one round of variable elimination may take on top of that. With long clauses it is several times as
  /// much.
  std::uint64_t bytes_to_eliminate() const;
  /// Whether the refutation just found rests on this assumption.
  bool has_failed(Lit assumption);
  /// Keeps a variable from being eliminated, since later calls will speak of it.
  void freeze(Var var);
  /// Takes back one call of `freeze`.
  void melt(Var var);
  /// The literal's value in the model just found. A variable that no clause has is false.
  bool is_true(Lit literal);

 private:
  Answer search();

  std::unique_ptr<CaDiCaL::Solver> solver_;
  Effort effort_;
  std::uint64_t conflicts_ = 0;
  ClauseLengths added_;
  ClauseLengths learned_;
};

}  // namespace qwitness
