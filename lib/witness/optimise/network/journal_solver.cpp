#include "witness/optimise/network/journal_solver.hpp"

#include <array>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/optimise/network/journal.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {

JournalSolver::JournalSolver(const Journal& journal, WorkBudget& budget)
    : journal_(journal), budget_(budget) {
  // What CaDiCaL's constructor and destructor take.
  constexpr std::uint64_t ticks_per_solver = 30'000;
  budget.spend(ticks_per_solver);
}

Lit JournalSolver::literal_of(Signal signal) {
  const Var var{variables_.insert(index(signal.node()), static_cast<std::uint32_t>(nodes_.size()))};
  if (index(var) == nodes_.size()) {
    nodes_.push_back(signal.node());
    undefined_.push_back(var);
    solver_.freeze(var);
  }
  return Lit(var, signal.negative());
}

void JournalSolver::add(std::initializer_list<Signal> clause, Hint reason) {
  literals_.clear();
  for (const Signal signal : clause) {
    if (signal == always_true) return;
    if (signal != always_false) literals_.push_back(literal_of(signal));
  }
  solver_.add(literals_);
  reasons_.push_back(reason);
}

void JournalSolver::define_by_step(Node node) {
  const Journal::StepIndex step = journal_.replaced_by(node);
  const Signal replacement = journal_.steps()[step].replacement;
  add({~Signal(node), replacement}, Journal::clause_of(step, /*is_converse=*/false));
  add({Signal(node), ~replacement}, Journal::clause_of(step, /*is_converse=*/true));
}

void JournalSolver::define_new_variables() {
  while (!undefined_.empty()) {
    const Var var = undefined_.back();
    undefined_.pop_back();
    const Signal gate(nodes_[var]);
    if (gate.is_constant()) {
      // Over the journal's signals, this clause is true.
      solver_.add(std::array{~Lit(var)});
      reasons_.push_back(Hint::none());
    } else if (!journal_.gates().is_gate(gate.node())) {
      inputs_.push_back(var);
    } else if (journal_.replaced_by(gate.node()) != Journal::no_step) {
      define_by_step(gate.node());
    } else {
      const auto [left, right] = journal_.gates().operands(gate.node());
      add({~gate, left}, Hint::gate(gate));
      add({~gate, right}, Hint::gate(gate));
      add({gate, ~left, ~right}, Hint::gate(gate));
    }
  }
}

void JournalSolver::note_replacement(Node node) {
  if (variables_.find(index(node)) != HashIndex::missing) define_by_step(node);
}

SatSolver::Answer JournalSolver::solve(Signals assumptions, std::uint64_t most_conflicts) {
  std::vector<Lit> assumed;
  for (const Signal signal : assumptions) assumed.push_back(literal_of(signal));
  define_new_variables();
  solver_.limit_conflicts(most_conflicts);
  const SatSolver::Answer answer =
      solver_.solve(assumed, budget_.spent(), [&] { return budget_.is_spent_without_throwing(); });
  // A model gives each variable a value.
  constexpr std::uint64_t ticks_per_value = 15;
  if (answer == SatSolver::Answer::Satisfiable) budget_.spend(ticks_per_value * variable_count());
  return answer;
}

SatSolver::Answer JournalSolver::compare(Signal a, Signal b, std::uint64_t most_conflicts) {
  const SatSolver::Answer answer = solve(std::array{a, ~b}, most_conflicts);
  return answer == SatSolver::Answer::Unsatisfiable ? solve(std::array{~a, b}, most_conflicts) : answer;
}

Derivation JournalSolver::prove(std::span<const TracedSolver::Refutation> wanted) {
  Derivation proof;
  proof.conclusions = solver_.prove(wanted).join(
      [&](Signal literal) { return Signal(nodes_[literal_of_input(literal).var()], literal.negative()); },
      [&](Hint given, Hints& hints) { hints.push_back(reasons_[given.position()]); },
      [&](Signals clause, const Hints& hints) { return proof.add(clause, hints); });
  return proof;
}

}  // namespace qwitness
