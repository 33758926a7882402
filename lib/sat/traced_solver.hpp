#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/spill.hpp"
#include "sat/drup_log.hpp"
#include "sat/hint_finder.hpp"
#include "sat/sat_solver.hpp"
#include "witness/derivation/derivation.hpp"

namespace qwitness {

/// An incremental SAT solver that can prove, afterwards, any of the refutations that it has found. Until then
/// it logs its clauses and CaDiCaL's DRUP proof as they come, which costs a few percent of the time.
///
/// It also counts its work in *ticks*, each about a memory access. CaDiCaL tells only of conflicts, so these
/// are estimates.
class TracedSolver {
 public:
  /// A call that has answered "unsatisfiable" under its assumptions. Such calls are numbered from 0.
  enum class Refutation : std::uint32_t {};

  explicit TracedSolver(SatSolver::Effort effort, Spill spill = {});
  ~TracedSolver();

  /// No clause may repeat a literal.
  void add(Literals clause);
  void stretch_intervals(int factor) { solver_->stretch_intervals(factor); }
  void freeze(Var var) { solver_->freeze(var); }
  void melt(Var var) { solver_->melt(var); }
  /// Adds its work to `ticks` as it goes, and gives up once `is_over_budget` says so, though not in its first
  /// conflicts.
  SatSolver::Answer solve(Literals assumptions, std::uint64_t& ticks,
                          const std::function<bool()>& is_over_budget);
  /// Ends the next `solve` after about this many conflicts. `is_over_budget` alone may be asked hundreds of
  /// conflicts late.
  void limit_conflicts(std::uint64_t conflicts);
  std::uint64_t conflicts() const { return solver_->conflicts(); }
  /// An estimate of the memory that is in use.
  std::uint64_t bytes() const {
    return (solver_ ? solver_->bytes() : 0) + sizeof(Lit) * refutations_.total();
  }
  std::uint64_t bytes_to_eliminate() const { return solver_ ? solver_->bytes_to_eliminate() : 0; }
  bool is_true(Lit literal) { return solver_->is_true(literal); }

  Refutation last_refutation() const { return static_cast<Refutation>(refutations_.size() - 1); }
  /// The clause that a refutation proves: the negations of its failed assumptions.
  Literals conclusion(Refutation refutation) const {
    return refutations_[static_cast<std::size_t>(refutation)];
  }

  /// Gives the solver the last conclusion as a clause, which CaDiCaL need not have kept.
  void learn_conclusion() {
    solver_->add(conclusion(last_refutation()));
    learned_.push_back(last_refutation());
  }

  /// Reads the clauses at these positions from the log. They count from 0, in the order of `add`, and must
  /// rise.
  Clauses given_clauses(std::span<const std::uint32_t> positions) const {
    return log_->given_clauses(positions);
  }

  /// A trimmed RUP proof with hints, whose conclusions are those of the wanted refutations. Only `conclusion`
  /// and `given_clauses` may be called afterwards.
  Derivation prove(std::span<const Refutation> wanted);
  /// As `prove`, but the solver can go on. So its memory is not free for the search for hints. The wanted
  /// refutations must be in rising order.
  Derivation prove_and_go_on(std::span<const Refutation> wanted);

 private:
  /// Passes the proof up to the last wanted refutation to the finder, and gives the places of those. The
  /// conclusion of a refutation is a lemma too if `is_lemma` says so, as it must for the wanted ones.
  std::vector<HintFinder::Place> read_log(std::span<const Refutation> wanted,
                                          const std::function<bool(Refutation)>& is_lemma,
                                          HintFinder& finder);

  Spill spill_;
  std::unique_ptr<DrupLog> log_;
  std::unique_ptr<SatSolver> solver_;
  Clauses refutations_;
  /// Those whose conclusions the solver was given, in rising order.
  std::vector<Refutation> learned_;
  std::size_t variable_count_ = 0;
  /// The literals that were added since the last call.
  std::size_t new_literals_ = 0;
};

}  // namespace qwitness
