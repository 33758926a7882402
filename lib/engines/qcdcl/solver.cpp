// The main loop of QCDCL: propagate, decide, learn from a conflict, backtrack, restart. solver.hpp defines
// constraint, winner, opponent and cue. The *depth* of a variable is its quantifier depth: greater means
// further right in the prefix. A literal is *fixed* once a unit constraint makes it true for good.

#include "engines/qcdcl/solver.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "engines/qcdcl/encoding/cube_encoding.hpp"
#include "engines/qcdcl/learning/analysis.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/search/propagator.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/proof_log.hpp"
#include "engines/qcdcl/state/trail.hpp"
#include "engines/qcdcl/state/variables.hpp"
#include "proof/dag/script.hpp"
#include "proof/dag/step.hpp"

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
      glue_stamps_(state_.variables.size() + 1) {
  if (state_.options.learning == Learning::Qpup || state_.options.learning == Learning::LazyQpup)
    qpup_.emplace(state_);
  // A circuit, or a CNF with detected gates, starts with cubes too, which encode its gates.
  const CubeEncoding& cubes = state_.encoding;
  for (std::size_t k = 0; k < formula.matrix.size(); ++k)
    add_input(ConstraintType::Clause, formula.matrix[k], unlogged);
  for (std::size_t k = 0; k < cubes.axioms.size(); ++k)
    add_input(ConstraintType::Cube, cubes.axioms[k], unlogged);
  if (cubes.dual_goal) add_input(ConstraintType::Cube, *cubes.dual_goal, cubes.dual_goal_step);
  state_.statistics.definitions = cubes.game.definitions().size();
  if (state_.options.dependency_learning) add_gate_dependencies();
  propagator_.watch_all_anew();
}

/// Under dependency learning, makes each gate variable depend on its inputs of the other quantifier from the
/// start. To learn that would cost a conflict per gate. The gate of a Tseitin clause is its deepest variable.
void Solver::add_gate_dependencies() {
  for (const ConstraintRef ref : state_.constraints.all()) {
    const Constraint& constraint = state_.constraints[ref];
    if (constraint.size == 0) continue;
    const Lit gate = std::ranges::max(constraint.literals(), {},
                                      [&](Lit literal) { return state_.variables.depth(literal.var()); });
    if (state_.variables.is_decidable(gate.var())) continue;
    for (const Lit input : constraint.literals()) {
      if (!state_.is_opponents(input, constraint.type)) state_.dependencies.learn(input.var(), gate.var());
    }
  }
}

/// Stores an axiom or the result of `step`, after reduction: all stored constraints are reduced.
void Solver::add_input(ConstraintType type, Literals literals, StepId step) {
  std::uint32_t deepest_opponent = 0;
  std::uint32_t deepest_winner = 0;
  for (const Lit literal : literals) {
    std::uint32_t& deepest = state_.is_opponents(literal, type) ? deepest_opponent : deepest_winner;
    deepest = std::max(deepest, state_.variables.depth(literal.var()));
  }
  if (deepest_winner <= deepest_opponent) {
    state_.constraints.add(type, literals, step);
    return;
  }
  resolvent_.start(type, literals, std::array{step == unlogged ? state_.log.axiom(type, literals) : step});
  resolvent_.finish(learned_);
  state_.constraints.add(type, learned_, resolvent_.log());
}

std::optional<Solver::Answer> Solver::run_until(std::uint64_t ticks) {
  while (!answer_ && !has_given_up() && state_.statistics.ticks < ticks) {
    if (const Script& script = state_.options.script; script.whole_run && played_ < script.trails.size()) {
      play(script.trails[played_++]);
    } else if (const ConstraintRef conflict = propagator_.propagate(); conflict != ConstraintRef::None) {
      learn_from(conflict);
    } else if (restart_is_due_) {
      restart();
    } else if (const Cue cue = decider_.next(); cue.literal.exists()) {
      take(cue);
    } else if (state_.options.cube_learning) {
      // All variables are assigned and no clause is false, so the matrix is satisfied.
      learn_from_solution();
    } else {
      retry_without_cubes();
    }
  }
  return answer_;
}

std::uint64_t Solver::bytes() const {
  // The tables of the trail, the order and the watch lists; and two watches and a reference, with their
  // slack.
  constexpr std::uint64_t per_variable = 180;
  constexpr std::uint64_t per_constraint = 40;
  const CubeEncoding& cubes = state_.encoding;
  return per_variable * state_.variables.size() + per_constraint * state_.constraints.all().size() +
         sizeof(Lit) * (state_.constraints.most_words() + cubes.axioms.total() + cubes.to_satisfy.total()) +
         state_.dependencies.learned_bytes();
}

/// Makes the decision, or lets ANY-RED reduce the literal, which may cause a conflict at once.
void Solver::take(Cue cue) {
  assert(invariants_hold());
  if (cue.kind == Cue::Kind::Decide) {
    ++state_.statistics.decisions;
    state_.trail.decide(cue.literal);
  } else if (const ConstraintRef conflict = propagator_.allow_reduction(cue.literal);
             conflict != ConstraintRef::None) {
    learn_from(conflict);
  }
}

void Solver::learn_from(ConstraintRef conflict) {
  resolvent_.start(state_.constraints[conflict]);
  learn();
}

void Solver::learn_from_solution() {
  initial_cubes_.generate(resolvent_);
  // The cube is stored negated, so these are the literals that falsify it.
  const Literals flipped = resolvent_.opponent_literals();
  const bool may_restart = state_.options.restarts != Restarts::Off && state_.options.script.trails.empty();
  if (!may_restart || state_.in_fallback || !rephasing_.is_due(flipped.size())) return learn();
  const std::vector<Lit> phases(flipped.begin(), flipped.end());
  learn();
  if (answer_) return;
  backtrack(0);
  for (const Lit literal : phases) decider_.prefer(literal);
}

/// One learning step. The resolvent holds the constraint in conflict.
void Solver::learn() {
  ++state_.statistics.conflicts;
  solutions_in_a_row_ = 0;
  const Analysis analysis = qpup_ ? qpup_->analyse(resolvent_) : analyse_conflict(state_, resolvent_);
  switch (analysis.result) {
    case Analysis::Result::Empty: answer_ = {resolvent_.type(), resolvent_.log()}; return;
    case Analysis::Result::DependencyConflict:
      // By the new dependency the literal was propagated too early, so its decision level is taken back.
      if (const std::uint32_t level = state_.trail.decision_level(analysis.literal.var()); level > 0)
        return backtrack(level - 1);
      return clear_trail();
    case Analysis::Result::Asserting: learn_asserting(analysis.literal); break;
    case Analysis::Result::NotAsserting: learn_without_asserting(); break;
  }
  // A fallback trail is not interrupted, or it might never give its asserting constraint.
  if (restarts_.is_due() || deletion_.is_due()) restart_is_due_ = !state_.in_fallback;
  // Each trail of a script starts from the empty one.
  if (decider_.advance_script()) clear_trail();
}

/// Stores the resolvent, backtracks to the earliest decision level at which it is unit, and propagates it.
void Solver::learn_asserting(Lit asserting) {
  // The variables of a conflict are likely to matter again, so they move up in the order of decisions. Under
  // VMTF with dependency learning only those of the learned constraint do: the resolved ones would push aside
  // the order that makes formulas such as CR, the completion principle, easy.
  const bool bumps_result = state_.dependencies.learns() && state_.options.heuristic == Heuristic::Vmtf;
  if (!bumps_result) decider_.bump(variables_in_conflict());
  if (state_.options.minimise) minimiser_.minimise(resolvent_, asserting);
  const ConstraintRef ref = store_learned();
  if (bumps_result) bump_learned();

  const std::span<Lit> literals = state_.constraints[ref].literals();
  std::iter_swap(literals.begin(), std::ranges::find(literals, asserting));
  if (const Lit second = find_second_watch(ref, asserting); second.exists()) {
    assert(state_.trail.decision_level(second.var()) < state_.trail.decision_level(asserting.var()));
    std::iter_swap(literals.begin() + 1, std::ranges::find(literals, second));
    backtrack(state_.trail.decision_level(second.var()));
    propagator_.watch_and_assert(ref);
  } else {
    backtrack(0);
    propagator_.add_unwatched(ref);
  }
  if (state_.in_fallback) {
    state_.in_fallback = false;
    clear_trail();
  }
}

/// Of the literals that must be false for the asserting one to propagate, the one that was falsified last.
/// Those are the opponent's other literals, and the winner's on which the asserting one depends. Returns no
/// literal if all of them are fixed, so that the constraint is unit even on the empty trail.
Lit Solver::find_second_watch(ConstraintRef ref, Lit asserting) {
  const Trail& trail = state_.trail;
  Lit second;
  for (const Lit literal : state_.constraints[ref].literals()) {
    assert(trail.is_false(literal) || !state_.dependencies.blocks(literal, asserting.var()));
    if (literal == asserting ||
        (second.exists() && trail.position(literal.var()) <= trail.position(second.var())))
      continue;
    if (state_.is_opponents(literal, resolvent_.type()) ||
        state_.dependencies.blocks(literal, asserting.var()))
      second = literal;
  }
  return second.exists() && trail.is_fixed(second.var()) ? Lit() : second;
}

void Solver::bump_learned() {
  bumped_.clear();
  // A merged variable stands in both signs, but is bumped once.
  for (const Lit literal : learned_) {
    if (!literal.negative() || !resolvent_.contains(~literal)) bumped_.push_back(literal.var());
  }
  decider_.bump(bumped_);
}

void Solver::learn_and_restart() {
  decider_.bump(variables_in_conflict());
  const ConstraintRef ref = store_learned();
  clear_trail();
  propagator_.watch(ref);
}

/// Only a policy that departs from standard QCDCL can leave conflict analysis without an asserting
/// constraint.
void Solver::learn_without_asserting() {
  learn_and_restart();
  // The constraint may be new, but deletion can take it again, and the search would go in circles. Only an
  // asserting one is sure progress, so the next trail is a *fallback*: it keeps to LEV-ORD and EXI-PROP,
  // which give one.
  state_.in_fallback = true;
  ++state_.statistics.fallbacks;
}

ConstraintRef Solver::store_learned() {
  const ConstraintType type = resolvent_.type();
  resolvent_.finish(learned_);
  // The order of the literals picks the watches. Sorting keeps lazy QPUP on the same run as QPUP.
  if (qpup_) std::ranges::sort(learned_);
  const ConstraintRef ref = state_.constraints.add(type, learned_, resolvent_.log());
  Constraint& constraint = state_.constraints[ref];
  constraint.learned = true;
  // The glue (LBD) is the number of decision levels among the false literals.
  for (const Lit literal : learned_) {
    if (!state_.trail.is_false(literal) || constraint.glue == UINT16_MAX) continue;
    std::uint64_t& stamp = glue_stamps_[state_.trail.decision_level(literal.var())];
    if (stamp != state_.statistics.conflicts) ++constraint.glue;
    stamp = state_.statistics.conflicts;
  }
  constraint.safe_rounds = 1;
  ++(type == ConstraintType::Clause ? state_.statistics.learned_clauses : state_.statistics.learned_cubes);
  deletion_.note_learned(type, learned_.size());
  return ref;
}

/// Nothing can be learned from a satisfied matrix, so the universal player tries other moves.
void Solver::retry_without_cubes() {
  ++solutions_in_a_row_;
  decider_.advance_script() ? clear_trail() : backtrack(0);
  decider_.randomise_universal_phases();
}

/// Backtracks to decision level 0. At the first restart, and whenever a round of deletion is due, it also
/// fixes units and deletes constraints.
void Solver::restart() {
  restart_is_due_ = false;
  state_.statistics.restarts += has_restarted_ ? 1 : 0;
  backtrack(0);
  if (has_restarted_ && !deletion_.is_due()) return;
  has_restarted_ = true;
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

/// Takes back decision level 0 too, whose literals may rest on dependencies or policies that have changed.
void Solver::clear_trail() {
  truncate_trail(0);
  state_.dependencies.withdraw_reductions();
  propagator_.review_unwatched();
}

/// Asserted before a decision. The check reads the whole state, so with many constraints it is made only when
/// the number of decisions is a power of two.
bool Solver::invariants_hold() const {
  if (state_.constraints.all().size() > few_constraints && !std::has_single_bit(state_.statistics.decisions))
    return true;
  return state_.trail.is_consistent() && propagator_.is_at_fixpoint();
}

}  // namespace qwitness
