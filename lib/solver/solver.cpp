#include "solver/solver.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "proof/step.hpp"
#include "solver/analysis.hpp"
#include "solver/constraints.hpp"
#include "solver/cube_encoding.hpp"
#include "solver/options.hpp"
#include "solver/proof_log.hpp"
#include "solver/trail.hpp"
#include "solver/variables.hpp"

namespace qwitness {

Solver::Solver(const Formula& formula, SolverOptions options, ProofSinks sinks)
    : state_(formula, std::move(options), sinks),
      propagator_(state_),
      decider_(state_, propagator_),
      resolvent_(state_),
      minimiser_(state_),
      initial_cubes_(state_),
      deletion_(state_),
      restarts_(state_.options.restarts, state_.options.pace),
      level_stamps_(state_.variables.size() + 1) {
  if (state_.options.learning != Learning::LongDistance) qpup_.emplace(state_);
  const CubeEncoding& cubes = state_.encoding;
  for (std::size_t k = 0; k < formula.matrix.size(); ++k) add_input(clause_side, formula.matrix[k], unlogged);
  for (std::size_t k = 0; k < cubes.axioms.size(); ++k) add_input(cube_side, cubes.axioms[k], unlogged);
  for (std::size_t k = 0; k < cubes.lemmas.size(); ++k)
    add_input(cube_side, cubes.lemmas[k], cubes.lemma_steps[k]);
  state_.statistics.definitions = cubes.game.definitions().size();
  if (state_.options.dependency_learning) presume_gate_dependencies();
  propagator_.watch_all_anew();
}

/// A gate depends on its inputs. Learning that would cost a conflict per gate.
void Solver::presume_gate_dependencies() {
  for (const ConstraintRef ref : state_.constraints.all()) {
    const Constraint& constraint = state_.constraints[ref];
    if (constraint.size == 0) continue;
    const Lit gate = std::ranges::max(constraint.literals(), {},
                                      [&](Lit literal) { return state_.variables.depth(literal.var()); });
    if (state_.variables.is_decidable(gate.var())) continue;
    for (const Lit input : constraint.literals()) {
      if (!state_.is_primary(input, constraint.side)) state_.dependencies.learn(input.var(), gate.var());
    }
  }
}

void Solver::add_input(Side side, Literals literals, StepId step) {
  std::array<std::uint32_t, 2> deepest{};
  for (const Lit literal : literals) {
    std::uint32_t& depth = deepest[index(state_.variables.owner(literal.var()))];
    depth = std::max(depth, state_.variables.depth(literal.var()));
  }
  if (deepest[index(opponent_of(side))] <= deepest[index(side)]) {
    state_.constraints.add(side, literals, step);
    return;
  }
  resolvent_.start(side, literals, std::array{step == unlogged ? state_.log.axiom(side, literals) : step});
  resolvent_.finish(learned_);
  state_.constraints.add(side, learned_, resolvent_.log());
}

std::optional<Solver::Answer> Solver::run_until(std::uint64_t ticks) {
  while (!answer_ && !has_given_up() && state_.statistics.ticks < ticks) {
    if (const ConstraintRef conflict = propagator_.propagate(); conflict != ConstraintRef::None) {
      resolvent_.start(state_.constraints[conflict]);
      learn();
    } else if (restart_is_due_) {
      tidy_up();
    } else if (const Lit decision = decider_.next(); decision.exists()) {
      ++state_.statistics.decisions;
      state_.trail.decide(decision);
    } else if (state_.options.cube_learning) {
      initial_cubes_.generate(resolvent_);
      learn();
    } else {
      retry_without_cubes();
    }
  }
  return answer_;
}

void Solver::learn() {
  ++state_.statistics.conflicts;
  solutions_in_a_row_ = 0;
  const Analysis analysis = qpup_ ? qpup_->analyse(resolvent_) : resolve_backwards(state_, resolvent_);
  switch (analysis.result) {
    case Analysis::Result::Empty: answer_ = {opponent_of(resolvent_.side()), resolvent_.log()}; return;
    case Analysis::Result::DependencyConflict:
      if (const std::uint32_t level = state_.trail.level(analysis.literal.var()); level > 0)
        return backtrack(level - 1);
      return clear_trail();
    case Analysis::Result::Asserting: learn_asserting(analysis.literal); break;
    case Analysis::Result::NotAsserting: learn_without_asserting(); break;
  }
  if (restarts_.is_due() || deletion_.is_due()) restart_is_due_ = !state_.in_fallback;
  if (decider_.advance_script()) clear_trail();
}

void Solver::learn_asserting(Lit asserting) {
  const Trail& trail = state_.trail;
  // Moving the resolved variables to the front too would lose what dependency learning gains on CR.
  const bool bumps_result = state_.dependencies.learns() && state_.options.heuristic == Heuristic::Vmtf;
  if (!bumps_result) decider_.bump(resolvent_.seen());
  if (state_.options.minimise) minimiser_.minimise(resolvent_, asserting);
  const ConstraintRef ref = store_learned();
  if (bumps_result) bump_learned();

  const std::span<Lit> literals = state_.constraints[ref].literals();
  std::iter_swap(literals.begin(), std::ranges::find(literals, asserting));
  Lit* partner = nullptr;
  for (Lit& literal : literals.subspan(1)) {
    if ((partner == nullptr || trail.position(literal.var()) > trail.position(partner->var())) &&
        (state_.is_primary(literal, resolvent_.side()) ||
         state_.dependencies.blocks(literal, asserting.var()))) {
      partner = &literal;
    }
  }
  const bool has_partner = partner != nullptr && !trail.is_fixed(partner->var());
  if (has_partner) std::swap(literals[1], *partner);
  backtrack(has_partner ? trail.level(literals[1].var()) : 0);
  propagator_.watch_and_assert(ref, has_partner);
  if (state_.in_fallback) {
    state_.in_fallback = false;
    clear_trail();
  }
}

void Solver::bump_learned() {
  bumped_.clear();
  for (const Lit literal : learned_) {
    if (!literal.negative() || !resolvent_.holds(~literal)) bumped_.push_back(literal.var());
  }
  decider_.bump(bumped_);
}

void Solver::learn_without_asserting() {
  decider_.bump(resolvent_.seen());
  const ConstraintRef ref = store_learned();
  clear_trail();
  propagator_.watch(ref);
  // Even where theory promises a new constraint, deletion may take it again. An asserting one is progress.
  state_.in_fallback = true;
  ++state_.statistics.fallbacks;
}

ConstraintRef Solver::store_learned() {
  const Side side = resolvent_.side();
  resolvent_.finish(learned_);
  const ConstraintRef ref = state_.constraints.add(side, learned_, resolvent_.log());
  Constraint& constraint = state_.constraints[ref];
  constraint.learned = true;
  for (const Lit literal : learned_) {
    if (!state_.trail.is_false(literal) || constraint.glue == UINT16_MAX) continue;
    std::uint64_t& stamp = level_stamps_[state_.trail.level(literal.var())];
    if (stamp != state_.statistics.conflicts) ++constraint.glue;
    stamp = state_.statistics.conflicts;
  }
  constraint.lives = 1;
  ++(side == clause_side ? state_.statistics.learned_clauses : state_.statistics.learned_cubes);
  deletion_.note_learned(side);
  return ref;
}

void Solver::retry_without_cubes() {
  ++solutions_in_a_row_;
  decider_.advance_script();
  backtrack(0);
  decider_.randomise_universal_phases();
}

void Solver::tidy_up() {
  restart_is_due_ = false;
  state_.statistics.restarts += has_tidied_ ? 1 : 0;
  backtrack(0);
  if (has_tidied_ && !deletion_.is_due()) return;
  has_tidied_ = true;
  decider_.release_waiting();
  deletion_.fix_units(resolvent_);
  truncate_trail(0);
  deletion_.collect();
  propagator_.watch_all_anew();
}

void Solver::backtrack(std::uint32_t level) {
  truncate_trail(state_.trail.size_at(level));
}

void Solver::truncate_trail(std::size_t size) {
  state_.statistics.ticks += state_.trail.literals().size() - size;
  state_.trail.truncate(size, [&](Lit literal) { decider_.unassigned(literal); });
  propagator_.rewind(size);
  decider_.rewind(size);
}

void Solver::clear_trail() {
  truncate_trail(0);
  propagator_.review_unwatched();
}

}  // namespace qwitness
