#include "engines/cegar/level_solver.hpp"

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/play.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"

namespace qwitness {

LevelSolver::LevelSolver(const Board& board, Level level)
    : board_(board),
      graph_(board.graph()),
      level_(level),
      solver_(board.last_level() == 1 ? SatSolver::Effort::Search : SatSolver::Effort::ManyCalls) {
  for (const Signal variable : board.variables(level))
    solver_.freeze(literal_of(variable, CopyIndex::None).var());
}

Lit LevelSolver::literal_of(Signal signal, CopyIndex copy) {
  assert(copy != CopyIndex::None || graph_.level(signal) <= level_);
  if (graph_.level(signal) <= level_) copy = CopyIndex::None;
  const auto fresh = static_cast<std::uint32_t>(meanings_.size());
  const Var var{variables_.insert(pair_key(static_cast<std::uint32_t>(copy), index(signal.node())), fresh)};
  if (index(var) == fresh) {
    limits::require(fresh, limits::count, "variables in a SAT solver");
    meanings_.push_back({signal.node(), copy});
    is_used_.resize(2 * meanings_.size());
    if (graph_.level(signal) < level_) solver_.freeze(var);
  }
  return Lit(var, signal.negative());
}

Lit LevelSolver::use(Signal signal, CopyIndex copy) {
  const Lit literal = literal_of(signal, copy);
  if (std::exchange(is_used_[literal], 1) != 0) return literal;
  if (graph_.level(signal) < level_) {
    interface_.push_back(literal);
  } else if (graph_.is_gate(signal)) {
    pending_.push_back(literal);
  }
  return literal;
}

void LevelSolver::add_clause(const Source& source) {
  solver_.add(clause_);
  sources_.push_back(source);
  clause_.clear();
}

void LevelSolver::add_disjunction(Signal negated_gate, CopyIndex copy, const Source& source) {
  for (const Signal operand : graph_.operands(negated_gate)) clause_.push_back(use(~operand, copy));
  add_clause(source);
}

void LevelSolver::require(Signal signal, CopyIndex copy, std::uint64_t& ticks) {
  const std::size_t clauses_before = sources_.size();
  const auto demand = [&](Signal one, std::uint32_t conjunction) {
    const CopyIndex own = graph_.level(one) > level_ ? copy : CopyIndex::None;
    if (one != always_true &&
        demanded_.exchange(pair_key(static_cast<std::uint32_t>(own), index(one)), 0) == HashIndex::missing)
      demands_.push_back({one, conjunction, requirement_count_});
  };
  auto next = static_cast<std::uint32_t>(demands_.size());
  for (demand(signal, Demand::none); next < demands_.size(); ++next) {
    const Signal one = demands_[next].signal;
    if (!graph_.is_gate(one) || (graph_.level(one) < level_ && !one.negative())) {
      if (one != always_false) clause_.push_back(use(one, copy));
      add_clause({Source::Kind::Demand, next});
    } else if (one.negative()) {
      add_disjunction(one, copy, {Source::Kind::Demand, next});
    } else {
      for (const Signal operand : graph_.operands(one)) demand(operand, next);
    }
  }
  ++requirement_count_;
  encode_pending();
  constexpr std::uint64_t ticks_per_clause = 100;
  ticks += ticks_per_clause * (sources_.size() - clauses_before);
}

void LevelSolver::encode_pending() {
  while (!pending_.empty()) {
    const Lit literal = pending_.back();
    pending_.pop_back();
    const auto [node, copy] = meanings_[literal.var()];
    if (literal.negative()) {
      clause_.push_back(~literal);
      add_disjunction(signal(literal), copy, {Source::Kind::Gather, index(node)});
      continue;
    }
    for (const Signal operand : graph_.operands(Signal(node))) {
      clause_ = {~literal, use(operand, copy)};
      add_clause({Source::Kind::Operand, index(node), operand});
    }
  }
}

SatSolver::Answer LevelSolver::solve(Play& play, std::uint64_t& ticks,
                                     const std::function<bool()>& is_over_budget) {
  std::vector<Lit> assumptions;
  for (const Lit literal : interface_) {
    if (!play.is_true(signal(literal), ticks)) assumptions.push_back(~literal);
  }
  ticks += 2 * interface_.size();
  return solver_.solve(assumptions, ticks, is_over_budget);
}

std::vector<bool> LevelSolver::move() {
  // The level's variables were the first to get numbers.
  std::vector<bool> values;
  for (const Var var : first_variables(board_.variables(level_).size()))
    values.push_back(solver_.is_true(Lit(var)));
  return values;
}

std::vector<Signal> LevelSolver::losing_signals(TracedSolver::Refutation refutation) const {
  std::vector<Signal> signals;
  for (const Lit literal : solver_.conclusion(refutation)) signals.push_back(~signal(literal));
  return signals;
}

}  // namespace qwitness
