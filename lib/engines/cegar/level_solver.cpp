#include "engines/cegar/level_solver.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/lazy_simulation.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "core/spill.hpp"
#include "engines/cegar/equivalent_gates.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "sat/circuit_solver.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {
namespace {

CircuitSolver::Options options_for_level(const CircuitQbf& qbf, QuantifierLevel level, Spill spill) {
  // A formula of one level takes a single call. Every call assumes cut points, and reads the level's
  // variables, so those are frozen against elimination.
  return {.effort = qbf.last_level() == 1 ? SatSolver::Effort::Search : SatSolver::Effort::ManyCalls,
          .first_level = level,
          .last_level = qbf.last_level(),
          .should_freeze =
              [&graph = qbf.graph(), level](Signal signal) {
                return graph.level(signal) < level ||
                       (graph.level(signal) == level && !graph.is_gate(signal));
              },
          .spill = std::move(spill)};
}

}  // namespace

LevelSolver::LevelSolver(const CircuitQbf& qbf, QuantifierLevel level, std::uint64_t& ticks, Spill spill,
                         Sweeping sweeping)
    : qbf_(qbf),
      level_(level),
      sweeping_(sweeping),
      ticks_(ticks),
      solver_(qbf.graph(), options_for_level(qbf, level, std::move(spill))) {
  // The level's variables become the solver's first, in their order, on which `move` relies.
  for (const Signal variable : qbf.variables(level)) solver_.literal_of(variable);
}

void LevelSolver::require(Signal signal, CopyIndex copy) {
  const WideAig& graph = qbf_.graph();
  const std::size_t clauses_before = solver_.clause_count();
  const auto add_conjunct = [&](Signal one, std::uint32_t parent) {
    const CopyIndex own = graph.level(one) > level_ ? copy : CopyIndex::None;
    if (one != always_true &&
        is_required_.exchange(pair_key(static_cast<std::uint32_t>(own), index(one)), 0) == HashIndex::missing)
      conjuncts_.push_back({one, parent, requirement_count_});
  };
  // The gates at the top need no variable: a conjunction is taken apart, and a disjunction is one clause.
  std::vector<Lit> clause;
  auto next = static_cast<std::uint32_t>(conjuncts_.size());
  for (add_conjunct(signal, Conjunct::none); next < conjuncts_.size(); ++next) {
    const Signal one = conjuncts_[next].signal;
    if (graph.is_gate(one) && !one.negative() && graph.level(one) >= level_) {
      for (const Signal operand : graph.operands(one)) add_conjunct(operand, next);
      continue;
    }
    clause.clear();
    if (graph.is_gate(one) && one.negative()) {
      solver_.use_negated_operands(one, copy, clause);
    } else if (one != always_false) {
      clause.push_back(solver_.use(one, copy));
    }
    solver_.add(clause, Hint::deferred(next));
  }
  ++requirement_count_;
  solver_.encode_used_gates();
  constexpr std::uint64_t ticks_per_clause = 100;
  ticks_ += ticks_per_clause * (solver_.clause_count() - clauses_before);
}

void LevelSolver::block(Literals cube, Hint reason) {
  std::vector<Lit> clause;
  for (const Lit literal : cube) clause.push_back(solver_.literal_of(~input_of(literal)));
  solver_.add(clause, reason);
}

std::vector<Lit> LevelSolver::assumptions_for(LazySimulation& play, Signals assumed) {
  std::vector<Lit> assumptions;
  for (const Lit literal : solver_.cut_points()) {
    if (!play.is_true(solver_.signal(literal))) assumptions.push_back(~literal);
  }
  for (const Signal literal : assumed) assumptions.push_back(solver_.literal_of(literal));
  constexpr std::uint64_t ticks_per_cut_point = 2;
  ticks_ += ticks_per_cut_point * solver_.cut_points().size();
  return assumptions;
}

/// About what it costs to find the equivalences, so that a sweep that finds none at most doubles a call's
/// time.
std::uint64_t LevelSolver::patience() const {
  if (sweeping_ == Sweeping::Always) return 0;
  constexpr std::uint64_t least_ticks = 1'000'000;
  constexpr std::uint64_t ticks_per_variable = 5000;
  constexpr unsigned most_doublings = 16;
  return (least_ticks + ticks_per_variable * solver_.variable_count())
         << std::min(futile_sweeps_, most_doublings);
}

SatSolver::Answer LevelSolver::solve(LazySimulation& play, Signals assumed, std::uint64_t most_conflicts,
                                     const std::function<bool()>& is_over_budget) {
  SatSolver::Answer answer = SatSolver::Answer::Unknown;
  if (!to_refute_.empty()) {
    if (prove_next_implication(play, assumed, most_conflicts)) answer = SatSolver::Answer::Satisfiable;
  } else if (!has_swept_ && ticks_in_call_ >= patience()) {
    begin_sweeping(play);
  } else {
    if (most_conflicts != UINT64_MAX) traced().limit_conflicts(most_conflicts);
    const std::uint64_t start = ticks_;
    const std::uint64_t end = has_swept_ ? UINT64_MAX : start + patience() - ticks_in_call_;
    answer = traced().solve(assumptions_for(play, assumed), ticks_,
                            [&] { return ticks_ >= end || is_over_budget(); });
    ticks_in_call_ += ticks_ - start;
  }
  if (answer == SatSolver::Answer::Unknown) return answer;
  if (has_swept_ && (answer == SatSolver::Answer::Satisfiable || ticks_in_call_ >= patience()))
    ++futile_sweeps_;
  abandon_call();
  return answer;
}

void LevelSolver::abandon_call() {
  has_swept_ = false;
  ticks_in_call_ = 0;
  unproved_implications_ = 0;
  to_refute_.clear();
}

void LevelSolver::begin_sweeping(LazySimulation& play) {
  has_swept_ = true;
  ticks_in_call_ = 0;
  std::vector<Signal> roots;
  for (const Conjunct& conjunct : conjuncts_) {
    // A disjunction is one clause, and has no variable to speak of.
    if (qbf_.graph().level(conjunct.signal) == level_ && conjunct.signal.negative())
      roots.insert(roots.end(), qbf_.graph().operands(conjunct.signal).begin(),
                   qbf_.graph().operands(conjunct.signal).end());
  }
  for (const auto [gate, other] : find_equivalent_gates(qbf_.graph(), roots, level_, play, ticks_)) {
    to_refute_.push_back({gate, ~other});
    if (other != always_false) to_refute_.push_back({~gate, other});
  }
  std::ranges::reverse(to_refute_);
}

bool LevelSolver::prove_next_implication(LazySimulation& play, Signals assumed,
                                         std::uint64_t most_conflicts) {
  // The operands of both gates are known to be equivalent, so a proof is short. Where several are not, the
  // later ones lack what they build on.
  constexpr std::uint64_t conflicts_of_short_proof = 200;
  constexpr unsigned most_unproved = 16;
  std::vector<Signal> signals(assumed.begin(), assumed.end());
  const std::array<Signal, 2> pair = to_refute_.back();
  to_refute_.pop_back();
  for (const Signal signal : pair) {
    // A conclusion may have no variable twice.
    if (std::ranges::count(assumed, ~signal) > 0) return false;
    if (signal == always_true || std::ranges::count(assumed, signal) > 0) continue;
    solver_.use(signal);
    signals.push_back(signal);
  }
  solver_.encode_used_gates();
  traced().limit_conflicts(std::min(most_conflicts, conflicts_of_short_proof));
  const SatSolver::Answer answer =
      traced().solve(assumptions_for(play, signals), ticks_, [] { return false; });
  if (answer == SatSolver::Answer::Unsatisfiable) traced().learn_conclusion();
  if (answer == SatSolver::Answer::Unknown && ++unproved_implications_ == most_unproved) to_refute_.clear();
  return answer == SatSolver::Answer::Satisfiable;
}

std::vector<bool> LevelSolver::move() {
  std::vector<bool> values;
  for (const Var var : first_variables(qbf_.variables(level_).size()))
    values.push_back(traced().is_true(Lit(var)));
  return values;
}

std::vector<Signal> LevelSolver::losing_signals(TracedSolver::Refutation refutation) const {
  std::vector<Signal> signals;
  for (const Lit literal : solver_.traced().conclusion(refutation))
    signals.push_back(~solver_.signal(literal));
  return signals;
}

}  // namespace qwitness
