#include "sat/traced_solver.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "core/spill.hpp"
#include "sat/drup_log.hpp"
#include "sat/hint_finder.hpp"
#include "sat/sat_solver.hpp"
#include "witness/derivation/derivation.hpp"

namespace qwitness {
namespace {

/// A call may not be cut short before this many conflicts. One that has learned nothing would begin the same
/// way at the next call, and so never get further.
constexpr std::uint64_t least_conflicts_of_a_call = 10;

}  // namespace

TracedSolver::TracedSolver(SatSolver::Effort effort, Spill spill)
    : spill_(std::move(spill)),
      log_(std::make_unique<DrupLog>(spill_)),
      solver_(std::make_unique<SatSolver>(effort, log_->stream())) {}

TracedSolver::~TracedSolver() = default;

void TracedSolver::add(Literals clause) {
  log_->add(DrupLog::Line::Given, clause);
  new_literals_ += clause.size();
  for (const Lit literal : clause)
    variable_count_ = std::max<std::size_t>(variable_count_, index(literal.var()) + 1);
  solver_->add(clause);
}

void TracedSolver::limit_conflicts(std::uint64_t conflicts) {
  solver_->limit_conflicts(
      static_cast<int>(std::clamp<std::uint64_t>(conflicts, least_conflicts_of_a_call, INT32_MAX)));
}

SatSolver::Answer TracedSolver::solve(Literals assumptions, std::uint64_t& ticks,
                                      const std::function<bool()>& is_over_budget) {
  // The weights are a least-squares fit to CPU time, in the ticks that QCDCL counts in that time.
  constexpr std::uint64_t per_call = 1000;
  constexpr std::uint64_t per_variable = 3;
  constexpr std::uint64_t per_new_literal = 90;
  constexpr std::uint64_t per_poll = 350;
  const std::uint64_t per_conflict = 6000 + variable_count_ / 2;
  ticks += per_call + per_variable * variable_count_ + per_new_literal * std::exchange(new_literals_, 0);
  std::uint64_t counted = solver_->conflicts();
  const auto count_conflicts = [&] {
    ticks += per_conflict * (solver_->conflicts() - std::exchange(counted, solver_->conflicts()));
  };

  const std::uint64_t least_conflicts = solver_->conflicts() + least_conflicts_of_a_call;

  for (const Lit assumption : assumptions) solver_->assume(assumption);
  const SatSolver::Answer answer = solver_->solve([&] {
    ticks += per_poll;
    count_conflicts();
    return solver_->conflicts() >= least_conflicts && is_over_budget();
  });
  count_conflicts();
  log_->collect();
  if (answer != SatSolver::Answer::Unsatisfiable) return answer;
  for (const Lit assumption : assumptions) {
    if (solver_->has_failed(assumption)) refutations_.push(~assumption);
  }
  refutations_.close();
  log_->add(DrupLog::Line::Refutation, {});
  return answer;
}

Derivation TracedSolver::prove(std::span<const Refutation> wanted) {
  solver_.reset();
  if (wanted.empty()) return {};
  HintFinder finder(*log_, spill_);
  const std::vector<HintFinder::Place> conclusions = read_log(
      wanted, [](Refutation) { return true; }, finder);
  return std::move(finder).prove(conclusions);
}

Derivation TracedSolver::prove_and_go_on(std::span<const Refutation> wanted) {
  if (wanted.empty()) return {};
  HintFinder finder(*log_, /*spill=*/nullptr);
  // Each proof would otherwise pay for the conclusions of all proofs before it.
  const auto is_lemma = [&](Refutation refutation) {
    return std::ranges::binary_search(wanted, refutation) || std::ranges::binary_search(learned_, refutation);
  };
  const std::vector<HintFinder::Place> conclusions = read_log(wanted, is_lemma, finder);
  return std::move(finder).prove(conclusions);
}

std::vector<HintFinder::Place> TracedSolver::read_log(std::span<const Refutation> wanted,
                                                      const std::function<bool(Refutation)>& is_lemma,
                                                      HintFinder& finder) {
  const std::size_t refutation_count = static_cast<std::size_t>(std::ranges::max(wanted)) + 1;
  std::vector<HintFinder::Place> places;
  log_->read([&](DrupLog::Line line, Literals clause, DrupLog::Position position) {
    if (line == DrupLog::Line::Given) finder.add_given(clause, position);
    if (line == DrupLog::Line::Lemma) finder.add_lemma(clause, position);
    if (line == DrupLog::Line::Deletion) finder.remove(clause, position);
    if (line == DrupLog::Line::Refutation) {
      const auto refutation = static_cast<Refutation>(places.size());
      places.push_back(is_lemma(refutation) ? finder.add_conclusion(conclusion(refutation))
                                            : HintFinder::Place::None);
    }
    return places.size() < refutation_count;
  });
  std::vector<HintFinder::Place> conclusions;
  for (const Refutation refutation : wanted)
    conclusions.push_back(places[static_cast<std::size_t>(refutation)]);
  return conclusions;
}

}  // namespace qwitness
