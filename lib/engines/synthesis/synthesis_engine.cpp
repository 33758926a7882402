#include "engines/synthesis/synthesis_engine.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "definitions/definitions.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "engines/engine.hpp"
#include "engines/statistics.hpp"
#include "engines/synthesis/clause_windows.hpp"
#include "engines/synthesis/equalities.hpp"
#include "engines/synthesis/fixing.hpp"
#include "engines/synthesis/parts.hpp"
#include "engines/synthesis/plan.hpp"
#include "engines/synthesis/plan_witness.hpp"
#include "engines/synthesis/responder.hpp"
#include "engines/synthesis/samples.hpp"
#include "engines/synthesis/solution_solver.hpp"
#include "sat/sat_solver.hpp"
#include "witness/witness.hpp"

namespace qwitness {

namespace {

/// A defined variable can be built from its clauses of either sign. The shorter ones give the smaller
/// circuit, and mostly the form that the gate had before it was encoded.
std::vector<ClauseDefinition> compact_definitions(const Formula& relation, std::uint64_t& ticks) {
  const auto gates_for = [&](const std::vector<std::uint32_t>& clauses) {
    std::size_t count = 0;
    for (const std::uint32_t k : clauses) count += relation.matrix[k].size() - 1;
    return count;
  };
  std::vector<ClauseDefinition> definitions = definitions_of(relation, ticks);
  for (ClauseDefinition& one : definitions) {
    if (relation.form == Formula::Form::Cnf && !one.is_one_sided &&
        gates_for(one.forcing) < gates_for(one.allowing))
      one = {~one.head, one.forcing, one.allowing};
  }
  return definitions;
}

}  // namespace

class SynthesisEngine::Search {
 public:
  explicit Search(const Formula& relation)
      : board_(std::make_shared<Board>(relation, compact_definitions(relation, ticks_))),
        level_(output_level(*board_)),
        solver_(std::make_unique<SolutionSolver>(*board_, ticks_)),
        samples_(board_->graph(), ticks_),
        substitution_(board_->graph()) {
    plan_.fixed = fix_outputs(*board_, *solver_, ticks_);
    put_functions(substitution_, level_, plan_.fixed.outputs, plan_.fixed.values);
    plan_.parts = parts_of(board_->graph(), substitution_.image(board_->aim(Player::Exists)), level_);
    equalities_.emplace(*board_, substitution_, *solver_, samples_);
    // A window grows from outputs. The parts that have none come first, and are left to the whole solver.
    const auto has_no_output = [](const Part& part) { return part.outputs.empty(); };
    next_for_window_ = static_cast<std::size_t>(std::ranges::count_if(plan_.parts, has_no_output));
    if (plan_.parts.size() - next_for_window_ > least_parts_for_windows) windows_.emplace(relation);
  }

  bool has_answer() const { return current_ == plan_.parts.size(); }
  SolverStatistics statistics() const {
    return {.conflicts = conflicts_in_windows_ + conflicts_of(*solver_), .ticks = ticks_};
  }

  void run(std::uint64_t conflict_limit, std::uint64_t ticks) {
    const std::function<bool()> is_over_budget = [&] { return ticks_ >= ticks; };
    while (!has_answer() && !is_at_conflict_limit(statistics().conflicts, conflict_limit) &&
           !is_over_budget()) {
      stopping_point();
      if (windows_) {
        serve_parts_in_window();
      } else if (plan_.parts[current_].refutation) {
        ++current_;
      } else if (equalities_) {
        teach_equality();
      } else {
        if (conflict_limit > 0) solver_->traced().limit_conflicts(conflict_limit - statistics().conflicts);
        work_on_current_part(is_over_budget);
      }
    }
  }

  Witness take_witness() {
    groups_.emplace_back(std::move(solver_), std::move(served_by_solver_));
    return witness_of_plan(board_, plan_, groups_);
  }

 private:
  /// Fewer parts are quick enough with the solver of the whole relation, which needs fewer responses.
  static constexpr std::size_t least_parts_for_windows = 200;

  static std::uint64_t conflicts_of(const SolutionSolver& solver) {
    return solver.implication_count() + solver.traced().conflicts();
  }

  void teach_equality() {
    if (!equalities_->is_done()) return equalities_->teach_next();
    equalities_.reset();
    solver_->allow_elimination();
  }

  void work_on_current_part(const std::function<bool()>& is_over_budget) {
    Part& part = plan_.parts[current_];
    const SatSolver::Answer answer = solver_->solve({~part.holds}, is_over_budget);
    // Without a response, the solver would find this input again and again.
    if (answer == SatSolver::Answer::Satisfiable && !respond(part, *solver_))
      throw std::logic_error("fixing outputs has lost a solution");
    if (answer != SatSolver::Answer::Unsatisfiable) return;
    part.refutation = solver_->traced().last_refutation();
    solver_->traced().learn_conclusion();
    served_by_solver_.push_back(&part);
    responder_.reset();
    ++current_;
  }

  /// Gives the next few parts a solver of their own, with only the clauses near them. A part for which that
  /// is not enough waits for the solver of the whole relation.
  void serve_parts_in_window() {
    constexpr std::size_t parts_per_window = 16;
    const std::span<Part> parts =
        std::span(plan_.parts)
            .subspan(next_for_window_, std::min(parts_per_window, plan_.parts.size() - next_for_window_));
    next_for_window_ += parts.size();
    auto solver = std::make_unique<SolutionSolver>(*board_, ticks_, windows_->around(parts));
    std::vector<const Part*> served;
    for (Part& part : parts) {
      if (try_to_serve(part, *solver)) {
        served.push_back(&part);
      } else {
        part.responses.clear();
      }
      responder_.reset();
    }
    conflicts_in_windows_ += conflicts_of(*solver);
    failed_windows_ += served.empty() ? 1U : 0U;
    if (!served.empty()) groups_.emplace_back(std::move(solver), std::move(served));
    // Each window that serves a part pays for one that does not.
    constexpr std::size_t free_failures = 4;
    if (next_for_window_ == plan_.parts.size() || failed_windows_ > free_failures + groups_.size())
      windows_.reset();
  }

  bool try_to_serve(Part& part, SolutionSolver& solver) {
    constexpr std::size_t most_responses = 64;
    SatSolver::Answer answer = solver.try_to_rule_out({~part.holds});
    while (answer == SatSolver::Answer::Satisfiable && part.responses.size() < most_responses &&
           respond(part, solver))
      answer = solver.try_to_rule_out({~part.holds});
    if (answer == SatSolver::Answer::Unsatisfiable) part.refutation = solver.traced().last_refutation();
    return part.refutation.has_value();
  }

  /// Makes a response of what the solver has just found. False if that is no solution of the part.
  bool respond(Part& part, SolutionSolver& solver) {
    solver.sample_inputs(samples_);
    for (const Signal output : part.outputs)
      samples_.set(output, solver.is_true(solver.in_solution(variable_of_output(output))));
    if (!samples_.is_true(part.holds)) return false;
    if (!responder_) responder_.emplace(board_->graph(), level_, part, substitution_, ticks_);
    Part::Response& response = part.responses.emplace_back(responder_->respond(samples_));
    response.number = solver.add_implication(response.condition, part.holds);
    return true;
  }

  std::uint64_t ticks_ = 0;
  std::shared_ptr<Board> board_;
  Level level_;
  /// That of the whole relation.
  std::unique_ptr<SolutionSolver> solver_;
  Samples samples_;
  Substitution substitution_;
  Plan plan_;
  std::optional<Equalities> equalities_;
  std::size_t current_ = 0;
  std::optional<Responder> responder_;
  std::vector<const Part*> served_by_solver_;

  /// Set while parts are tried in windows, which comes first.
  std::optional<ClauseWindows> windows_;
  std::size_t next_for_window_ = 0;
  std::size_t failed_windows_ = 0;
  std::uint64_t conflicts_in_windows_ = 0;
  std::vector<ProvedParts> groups_;
};

SynthesisEngine::SynthesisEngine(const Formula& relation, std::uint64_t conflict_limit)
    : relation_(relation), conflict_limit_(conflict_limit) {
  assert(relation.is_relation);
}

SynthesisEngine::~SynthesisEngine() = default;

Engine::Standing SynthesisEngine::run_until(std::uint64_t ticks) {
  if (!search_) search_ = std::make_unique<Search>(relation_);
  search_->run(conflict_limit_, ticks);
  if (search_->has_answer()) return Standing::Answered;
  return is_at_conflict_limit(statistics().conflicts, conflict_limit_) ? Standing::GivenUp : Standing::Open;
}

SolverStatistics SynthesisEngine::statistics() const {
  return search_ ? search_->statistics() : SolverStatistics();
}

std::optional<EngineResult> SynthesisEngine::take_result() {
  if (!search_ || !search_->has_answer()) return std::nullopt;
  return std::exchange(search_, nullptr)->take_witness();
}

}  // namespace qwitness
