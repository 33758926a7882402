// `substitution_.image(s)` is the signal s under the current substitution. It replaces the two literals of a
// variable independently, so ~image(~s), with both literals of each later variable false, is s with those
// literals taken to be true. `Conjuncts(...).leaves` takes conjunctions apart from the top down.

#include "engines/cegar/cegar_search.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/cones.hpp"
#include "circuit/lazy_simulation.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/spill.hpp"
#include "core/stopping.hpp"
#include "definitions/definitions.hpp"
#include "engines/cegar/history_proof.hpp"
#include "engines/cegar/level_solver.hpp"
#include "engines/cegar/refinement_history.hpp"
#include "engines/cegar/refining.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "engines/circuit_qbf/reduction_witness.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/engine.hpp"
#include "sat/circuit_solver.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/witness.hpp"

namespace qwitness {

CegarSearch::CegarSearch(const Formula& formula, Refining refining, Spill spill, std::span<const Var> frozen,
                         Sweeping sweeping)
    : refining_(refining),
      sweeping_(sweeping),
      spill_(std::move(spill)),
      qbf_(formula, definitions_of(formula, ticks_, frozen), frozen),
      graph_(qbf_.graph()),
      last_(qbf_.last_level()),
      existential_(graph_, qbf_.objective(Player::Exists)),
      universal_(graph_, qbf_.objective(Player::Forall)),
      play_(graph_, last_, ticks_),
      moves_(last_ + 1),
      substitution_(graph_, ticks_),
      history_(last_ + 1) {
  ticks_ += CircuitQbf::ticks_to_set_up(formula);
}

void CegarSearch::run(std::uint64_t conflict_limit, std::uint64_t ticks) {
  const std::function<bool()> is_over_budget = [&] { return ticks_ >= ticks; };
  while (!winner_ && !is_at_conflict_limit(statistics().conflicts, conflict_limit) && !is_over_budget()) {
    stopping_point();
    if (level_ == last_ && find_move_by_simulation()) continue;
    LevelSolver& current = solver(level_);
    const std::uint64_t most_conflicts = conflict_limit > 0 ? conflict_limit - conflicts_ : UINT64_MAX;
    const std::uint64_t of_others = conflicts_ - current.traced().conflicts();
    const SatSolver::Answer answer =
        current.solve(play_, level_ == 1 ? assumed_ : Signals(), most_conflicts, is_over_budget);
    conflicts_ = of_others + current.traced().conflicts();
    count_bytes_of(level_);
    if (answer == SatSolver::Answer::Satisfiable) on_move_found(current.move());
    if (answer == SatSolver::Answer::Unsatisfiable) on_no_move();
  }
}

std::uint64_t CegarSearch::bytes() const {
  // The entries of a node in `play_`, `substitution_` and `relied_on_`.
  constexpr std::uint64_t per_node = 40;
  return graph_.bytes() + per_node * graph_.node_count() + bytes_of_levels_;
}

void CegarSearch::count_bytes_of(QuantifierLevel level) {
  LevelRecord& record = history_[level];
  bytes_of_levels_ -= record.bytes;
  record.bytes = record.solver->bytes() + sizeof(Requirement) * record.requirements.size() +
                 (sizeof(Refinement) + qbf_.variables(level).size() / CHAR_BIT) * record.refinements.size();
  bytes_of_levels_ += record.bytes;
  most_bytes_to_eliminate_ = std::max(most_bytes_to_eliminate_, record.solver->traced().bytes_to_eliminate());
}

void CegarSearch::restart(const FlatLists<Lit>& excluded, Literals assumed) {
  abandon_call();
  level_ = 1;
  winner_.reset();
  assumed_.clear();
  for (const Lit literal : assumed) assumed_.push_back(input_of(literal));
  // A proof cites the blocking clauses as if they followed its goal clauses.
  const std::size_t first = count_goal_clauses(qbf_.formula(), opponent_of(qbf_.player(1)));
  for (; exclusions_ < excluded.size(); ++exclusions_)
    solver(1).block(excluded[exclusions_], Hint::given(first + exclusions_));
}

Witness CegarSearch::prove(Afterwards afterwards) {
  const bool has_first_move = winner() == qbf_.player(1);
  assert(has_first_move || assumed_.empty());
  // A variable that the proof does not need must still have its value, or the move might be an excluded one.
  std::vector<Lit> move;
  for (std::size_t i = 0; has_first_move && afterwards == Afterwards::GoesOn && i < moves_[1].size(); ++i)
    move.push_back(literal_of_input(qbf_.variables(1)[i]) ^ !moves_[1][i]);
  // A spill area never shrinks, so a search that proves one answer after another keeps its proofs out of it.
  ReductionProof proof =
      prove_history(qbf_, history_, winner(), afterwards, afterwards == Afterwards::Ends ? spill_ : nullptr);
  if (afterwards == Afterwards::Ends) history_.clear();
  return extract_witness(qbf_, winner(), std::move(proof), move);
}

/// A solver starts when the play first reaches its level. Its initial constraints are the conjuncts of its
/// player's objective, with all literals of later levels taken to be true.
LevelSolver& CegarSearch::solver(QuantifierLevel level) {
  if (history_[level].solver) return *history_[level].solver;
  history_[level].solver = std::make_unique<LevelSolver>(qbf_, level, ticks_, spill_, sweeping_);
  constexpr std::uint64_t ticks_per_solver = 50'000;
  const std::vector<Signal> conjuncts = conjuncts_of(qbf_.player(level)).constraining(level);
  ticks_ += ticks_per_solver + conjuncts.size();
  substitution_.begin({.first_level = level + 1, .falsifies_inputs = true});
  for (const Signal conjunct : conjuncts)
    require(level, ~substitution_.image(~conjunct), {Requirement::Kind::Initial, conjunct});
  return *history_[level].solver;
}

void CegarSearch::require(QuantifierLevel level, Signal signal, const Requirement& requirement) {
  if (signal == always_true) return;
  const bool has_copy = requirement.kind == Requirement::Kind::Instance;
  history_[level].solver->require(signal, has_copy ? CopyIndex{requirement.position} : CopyIndex::None);
  history_[level].requirements.push_back(requirement);
}

/// Where a random move wins, a call of the SAT solver is saved. Such moves also differ more from each other
/// than the solver's do, so that their refinements rule out more.
bool CegarSearch::find_move_by_simulation() {
  if (last_ == 1 || ++rounds_since_simulation_ < simulation_interval_) return false;
  rounds_since_simulation_ = 0;
  play_.reset(last_);
  for (const Signal variable : qbf_.variables(last_)) play_.set(variable, mix(++draws_));
  const LazySimulation::Word wins = play_.values(qbf_.objective(qbf_.player(last_)));
  simulation_interval_ =
      wins == 0 ? 2 * simulation_interval_ : std::max<std::uint64_t>(simulation_interval_ / 2, 1);
  if (wins == 0) return false;
  std::vector<bool> move;
  for (const Signal variable : qbf_.variables(last_))
    move.push_back((play_.values(variable) >> std::countr_zero(wins)) % 2 == 1);
  abandon_call();
  on_move_found(std::move(move));
  return true;
}

void CegarSearch::abandon_call() {
  if (history_[level_].solver) history_[level_].solver->abandon_call();
}

void CegarSearch::on_move_found(std::vector<bool> found) {
  const std::vector<bool>& move = moves_[level_] = std::move(found);
  play_.reset(level_);
  for (std::size_t i = 0; i < move.size(); ++i)
    play_.set(qbf_.variables(level_)[i], move[i] ? LazySimulation::all_true : 0);
  // The last level's solver requires all of the objective, so its move wins.
  if (level_ == last_) return refine(last_, std::nullopt);
  ++level_;
}

void CegarSearch::on_no_move() {
  if (level_ == 1) {
    winner_ = opponent_of(qbf_.player(1));
    return;
  }
  if (level_ == last_ && last_ > 2 && refining_ == Refining::ExpandInnermost) add_instance(last_ - 2);
  refine(level_ - 1, solver(level_).traced().last_refutation());
}

/// The current move of this level has won. The search goes back to the level before it. The *winning
/// signals* are those that the move had to make true: the signals under which the next level's solver has
/// been refuted, or at the last level the objective.
void CegarSearch::refine(QuantifierLevel level, std::optional<TracedSolver::Refutation> refutation) {
  const std::vector<Signal> winning = winning_signals(history_, qbf_, level, refutation);
  const bool expands =
      refining_ == Refining::ExpandAll || (refining_ == Refining::ExpandInnermost && level == last_);
  const Signal condition =
      expands ? expansion_condition(level, winning) : abstraction_condition(level, winning);
  assert(play_.is_true_at_no_cost(condition));
  std::vector<Refinement>& refinements = history_[level].refinements;
  refinements.push_back({expands ? Refinement::Kind::Expansion : Refinement::Kind::Abstraction, condition,
                         moves_[level], refutation});
  ++conflicts_;
  ++refinements_;
  level_ = level - 1;
  if (level_ == 0) {
    winner_ = qbf_.player(1);
    return;
  }
  require(level_, ~condition,
          {.kind = Requirement::Kind::Refinement,
           .position = static_cast<std::uint32_t>(refinements.size() - 1)});
}

Signal CegarSearch::expansion_condition(QuantifierLevel level, Signals winning) {
  substitute_move(substitution_, {.first_level = level}, qbf_, moves_[level]);
  std::vector<Signal> conjuncts = Conjuncts(graph_, winning, level).leaves;
  for (Signal& conjunct : conjuncts) conjunct = substitution_.image(conjunct);
  return graph_.create_and(conjuncts);
}

/// Justifies the winning signals from the top down, by the move wherever that suffices. Gives the
/// conjunction of the signals of earlier levels at which the justification ends. All of these signals are
/// true in the play.
Signal CegarSearch::abstraction_condition(QuantifierLevel level, Signals winning) {
  substitute_move(substitution_, {.first_level = level, .falsifies_earlier = true}, qbf_, moves_[level]);
  relied_on_.resize(2 * graph_.node_count());
  ++round_;
  std::vector<Signal> conjuncts;
  std::vector<Signal> pending(winning.begin(), winning.end());
  while (!pending.empty()) {
    const Signal signal = pending.back();
    pending.pop_back();
    constexpr std::uint64_t ticks_per_signal = 5;
    ticks_ += ticks_per_signal;
    if (std::exchange(relied_on_[signal], round_) == round_ || substitution_.image(signal) == always_true)
      continue;
    if (graph_.level(signal) < level) {
      conjuncts.push_back(signal);
    } else if (signal.negative()) {
      pending.push_back(true_disjunct(signal));
    } else {
      pending.insert(pending.end(), graph_.operands(signal).begin(), graph_.operands(signal).end());
    }
  }
  return graph_.create_and(conjuncts);
}

/// A disjunct that is relied on anyway adds nothing to the condition. Otherwise the one of the earliest
/// level is best, since it leaves the later moves free.
Signal CegarSearch::true_disjunct(Signal disjunction) {
  Signal best = always_false;
  for (const Signal operand : graph_.operands(disjunction)) {
    if (relied_on_[~operand] == round_) return ~operand;
    if ((best == always_false || graph_.level(operand) < graph_.level(best)) && play_.is_true(~operand))
      best = ~operand;
  }
  assert(best != always_false);
  return best;
}

/// Universal expansion: the level's solver gets the objective under the next level's current move, with a
/// fresh copy of the variables after that.
void CegarSearch::add_instance(QuantifierLevel level) {
  const std::vector<bool>& move = history_[level].expanded_moves.emplace_back(moves_[level + 1]);
  // Copies are numbered from 1.
  const auto copy = static_cast<std::uint32_t>(history_[level].expanded_moves.size());
  substitute_move(substitution_, {.first_level = level + 1}, qbf_, move);
  for (const Signal conjunct : conjuncts_of(qbf_.player(level)).all()) {
    if (graph_.level(conjunct) > level)
      require(level, ~substitution_.image(~conjunct), {Requirement::Kind::Instance, conjunct, copy});
  }
}

}  // namespace qwitness
