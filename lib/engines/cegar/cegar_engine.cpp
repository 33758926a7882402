#include "engines/cegar/cegar_engine.hpp"

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "definitions/definitions.hpp"
#include "engines/cegar/course.hpp"
#include "engines/cegar/course_witness.hpp"
#include "engines/cegar/level_solver.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/conjuncts.hpp"
#include "engines/circuit_qbf/play.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "engines/engine.hpp"
#include "engines/statistics.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"
#include "witness/witness.hpp"

namespace qwitness {

namespace {

/// What it takes to lay out a board and its first solvers.
std::uint64_t ticks_to_set_up(const Formula& formula) {
  constexpr std::uint64_t ticks_per_literal = 50;
  return ticks_per_literal * formula.matrix.total();
}

}  // namespace

class CegarEngine::Search {
 public:
  Search(const Formula& formula, Refining refining)
      : refining_(refining),
        board_(std::make_shared<Board>(formula, definitions_of(formula, ticks_))),
        graph_(board_->graph()),
        last_(board_->last_level()),
        play_(*board_),
        substitution_(graph_),
        course_(last_ + 1) {
    ticks_ += ticks_to_set_up(formula);
    for (const Player player : {Player::Exists, Player::Forall})
      conjuncts_of(player) = Conjuncts(graph_, std::array{board_->aim(player)}, 1).leaves;
  }

  bool has_answer() const { return winner_.has_value(); }
  Player winner() const { return winner_.value(); }
  SolverStatistics statistics() const { return {.conflicts = conflicts_, .ticks = ticks_}; }

  void run(std::uint64_t conflict_limit, std::uint64_t ticks) {
    const std::function<bool()> is_over_budget = [&] { return ticks_ >= ticks; };
    while (!winner_ && !is_at_conflict_limit(statistics().conflicts, conflict_limit) && !is_over_budget()) {
      stopping_point();
      LevelSolver& current = solver(level_);
      if (conflict_limit > 0) current.traced().limit_conflicts(conflict_limit - conflicts_);
      const std::uint64_t of_others = conflicts_ - current.traced().conflicts();
      const SatSolver::Answer answer = current.solve(play_, ticks_, is_over_budget);
      conflicts_ = of_others + current.traced().conflicts();
      if (answer == SatSolver::Answer::Satisfiable) go_on();
      if (answer == SatSolver::Answer::Unsatisfiable) go_back();
      ticks_ += substitution_.take_ticks();
    }
  }

  Witness take_witness() { return witness_of_course(board_, std::move(course_), winner_.value()); }

 private:
  std::vector<Signal>& conjuncts_of(Player player) { return conjuncts_.at(static_cast<std::size_t>(player)); }

  /// A solver starts when the play first reaches it.
  LevelSolver& solver(Level level) {
    if (course_[level].solver) return *course_[level].solver;
    course_[level].solver = std::make_unique<LevelSolver>(*board_, level);
    constexpr std::uint64_t ticks_per_solver = 50'000;
    const std::vector<Signal>& conjuncts = conjuncts_of(board_->player(level));
    ticks_ += ticks_per_solver + conjuncts.size();
    substitution_.begin({.first_level = level + 1, .drops_inputs = true});
    for (const Signal conjunct : conjuncts) {
      // The player's level before has seen to the conjuncts that it could decide.
      if (level <= 2 || graph_.level(conjunct) + 2 > level)
        require(level, ~substitution_.image(~conjunct), {Requirement::Kind::Hope, conjunct});
    }
    return *course_[level].solver;
  }

  void require(Level level, Signal signal, const Requirement& requirement) {
    if (signal == always_true) return;
    const bool has_copy = requirement.kind == Requirement::Kind::Instance;
    course_[level].solver->require(signal, has_copy ? CopyIndex{requirement.position} : CopyIndex::None,
                                   ticks_);
    course_[level].requirements.push_back(requirement);
  }

  void go_on() {
    play_.set(level_, solver(level_).move());
    if (level_ == last_) return refine(last_, std::nullopt);
    ++level_;
  }

  void go_back() {
    if (level_ == 1) {
      winner_ = opponent_of(board_->player(1));
      return;
    }
    if (level_ == last_ && last_ > 2 && refining_ == Refining::ExpandInnermost) add_instance(last_ - 2);
    refine(level_ - 1, solver(level_).traced().last_refutation());
  }

  void refine(Level level, std::optional<TracedSolver::Refutation> refutation) {
    const std::vector<Signal> winning = winning_signals(course_, *board_, level, refutation);
    const bool expands =
        refining_ == Refining::ExpandAll || (refining_ == Refining::ExpandInnermost && level == last_);
    const Signal condition = expands ? expanded(level, winning) : abstracted(level, winning);
    assert(play_.is_true_at_no_cost(condition));
    std::vector<Refinement>& refinements = course_[level].refinements;
    refinements.push_back({expands ? Refinement::Kind::Expansion : Refinement::Kind::Abstraction, condition,
                           play_.move(level), refutation});
    ++conflicts_;
    level_ = level - 1;
    if (level_ == 0) {
      winner_ = board_->player(1);
      return;
    }
    require(level_, ~condition,
            {.kind = Requirement::Kind::Refinement,
             .position = static_cast<std::uint32_t>(refinements.size() - 1)});
  }

  Signal expanded(Level level, Signals winning) {
    put_move(substitution_, {.first_level = level}, *board_, play_.move(level));
    std::vector<Signal> parts = Conjuncts(graph_, winning, level).leaves;
    for (Signal& part : parts) part = substitution_.image(part);
    return graph_.all(parts);
  }

  /// Signals of earlier levels that are true in the play, and that with the move make the winning ones true.
  Signal abstracted(Level level, Signals winning) {
    put_move(substitution_, {.first_level = level, .drops_earlier = true}, *board_, play_.move(level));
    relied_on_.resize(2 * graph_.node_count());
    ++round_;
    std::vector<Signal> parts;
    std::vector<Signal> pending(winning.begin(), winning.end());
    while (!pending.empty()) {
      const Signal signal = pending.back();
      pending.pop_back();
      ticks_ += 5;
      if (std::exchange(relied_on_[signal], round_) == round_ || substitution_.image(signal) == always_true)
        continue;
      if (graph_.level(signal) < level) {
        parts.push_back(signal);
      } else if (signal.negative()) {
        pending.push_back(true_disjunct(signal));
      } else {
        pending.insert(pending.end(), graph_.operands(signal).begin(), graph_.operands(signal).end());
      }
    }
    return graph_.all(parts);
  }

  /// One that is relied on anyway costs nothing, and else the earliest is best.
  Signal true_disjunct(Signal disjunction) {
    Signal best = always_false;
    for (const Signal operand : graph_.operands(disjunction)) {
      if (relied_on_[~operand] == round_) return ~operand;
      if ((best == always_false || graph_.level(operand) < graph_.level(best)) &&
          play_.is_true(~operand, ticks_))
        best = ~operand;
    }
    assert(best != always_false);
    return best;
  }

  void add_instance(Level level) {
    const std::vector<bool>& move = course_[level].copies.emplace_back(play_.move(level + 1));
    const auto copy = static_cast<std::uint32_t>(course_[level].copies.size());
    put_move(substitution_, {.first_level = level + 1}, *board_, move);
    for (const Signal conjunct : conjuncts_of(board_->player(level))) {
      if (graph_.level(conjunct) > level)
        require(level, ~substitution_.image(~conjunct), {Requirement::Kind::Instance, conjunct, copy});
    }
  }

  Refining refining_;
  std::uint64_t ticks_ = 0;
  /// Those of the SAT solvers, and the refinements.
  std::uint64_t conflicts_ = 0;
  std::shared_ptr<Board> board_;
  WideAig& graph_;
  Level last_;
  std::array<std::vector<Signal>, 2> conjuncts_;
  Play play_;
  Substitution substitution_;
  Course course_;
  Level level_ = 1;
  std::optional<Player> winner_;
  KeyedVector<Signal, std::uint32_t> relied_on_;
  std::uint32_t round_ = 0;
};

CegarEngine::CegarEngine(const Formula& formula, Refining refining, std::uint64_t conflict_limit)
    : formula_(formula), refining_(refining), conflict_limit_(conflict_limit) {}

CegarEngine::~CegarEngine() = default;

Engine::Standing CegarEngine::run_until(std::uint64_t ticks) {
  if (!search_ && ticks < ticks_to_set_up(formula_)) return Standing::Open;
  if (!search_) search_ = std::make_unique<Search>(formula_, refining_);
  search_->run(conflict_limit_, ticks);
  if (search_->has_answer()) return Standing::Answered;
  return is_at_conflict_limit(statistics().conflicts, conflict_limit_) ? Standing::GivenUp : Standing::Open;
}

Player CegarEngine::winner() const {
  return search_->winner();
}

SolverStatistics CegarEngine::statistics() const {
  return search_ ? search_->statistics() : SolverStatistics();
}

std::optional<EngineResult> CegarEngine::take_result() {
  if (!search_ || !search_->has_answer()) return std::nullopt;
  return std::exchange(search_, nullptr)->take_witness();
}

}  // namespace qwitness
