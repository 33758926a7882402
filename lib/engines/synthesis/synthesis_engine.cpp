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

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/spill.hpp"
#include "core/stopping.hpp"
#include "definitions/definitions.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "engines/circuit_qbf/reduction_witness.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/engine.hpp"
#include "engines/statistics.hpp"
#include "engines/synthesis/equalities.hpp"
#include "engines/synthesis/fixed_outputs.hpp"
#include "engines/synthesis/parts.hpp"
#include "engines/synthesis/responder.hpp"
#include "engines/synthesis/response_proof.hpp"
#include "engines/synthesis/responses.hpp"
#include "engines/synthesis/samples.hpp"
#include "engines/synthesis/solution_solver.hpp"
#include "engines/synthesis/window_search.hpp"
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
  Search(const Formula& relation, Spill spill)
      : qbf_(relation, compact_definitions(relation, ticks_)),
        solver_(std::make_unique<SolutionSolver>(qbf_, ticks_, std::move(spill))),
        samples_(qbf_, ticks_),
        responder_(qbf_, samples_, ticks_),
        fixed_(fix_outputs(qbf_, *solver_, ticks_)) {
    Substitution substitution(qbf_.graph(), ticks_);
    substitute_functions(substitution, output_level(qbf_), fixed_.outputs, fixed_.values);
    parts_ = parts_of(qbf_.graph(), substitution.image(qbf_.objective(Player::Exists)), output_level(qbf_));
    equalities_.emplace(qbf_, substitution, *solver_, samples_);
    // A *window* is the clauses near some parts, for a small SAT solver of their own. It grows from outputs.
    // The parts that have none come first, and are left to the whole solver.
    const std::span<Part> with_outputs(
        std::ranges::find_if(parts_, [](const Part& part) { return !part.outputs.empty(); }), parts_.end());
    // Fewer parts are quick enough with the solver of the whole relation, which needs fewer responses.
    constexpr std::size_t least_parts_for_windows = 200;
    if (with_outputs.size() > least_parts_for_windows)
      windows_.emplace(qbf_, with_outputs, responder_, ticks_);
  }

  bool has_answer() const { return current_ == parts_.size(); }
  SolverStatistics statistics() const {
    return {.conflicts = conflicts_in_windows_ + solver_->conflicts(), .ticks = ticks_};
  }
  std::uint64_t bytes() const { return qbf_.graph().bytes() + solver_->encoding().bytes(); }

  /// The windows come first. The solver of the whole relation is prepared only if they leave it a part.
  void run(std::uint64_t conflict_limit, std::uint64_t ticks) {
    const std::function<bool()> is_over_budget = [&] { return ticks_ >= ticks; };
    while (!has_answer() && !is_at_conflict_limit(statistics().conflicts, conflict_limit) &&
           !is_over_budget()) {
      stopping_point();
      if (windows_) {
        conflicts_in_windows_ += windows_->try_next_window(completed_);
        if (windows_->is_done()) windows_.reset();
      } else if (parts_[current_].refutation) {
        ++current_;
      } else if (equalities_) {
        prepare_solver();
      } else {
        if (conflict_limit > 0) solver_->traced().limit_conflicts(conflict_limit - statistics().conflicts);
        work_on_current_part(is_over_budget);
      }
    }
  }

  Witness take_witness(const Spill& spill) {
    completed_.emplace_back(std::move(solver_), std::move(completed_by_solver_));
    ReductionProof proof = prove_responses(qbf_, fixed_, std::exchange(completed_, {}), spill);
    return extract_witness(qbf_, Player::Exists, std::move(proof));
  }

 private:
  /// One step of SAT sweeping (equalities.hpp), after all of which the solver may eliminate variables.
  void prepare_solver() {
    if (!equalities_->is_done()) return equalities_->prove_next();
    equalities_.reset();
    solver_->allow_elimination();
  }

  /// `holds` is the conjunction of the part's conjuncts. To the solver it is a free variable, which the
  /// condition of each response implies. So assuming it false asks for an input that no response serves.
  void work_on_current_part(const std::function<bool()>& is_over_budget) {
    Part& part = parts_[current_];
    const SatSolver::Answer answer = solver_->solve({~part.holds}, is_over_budget);
    // Without a response, the solver would find this input again and again.
    if (answer == SatSolver::Answer::Satisfiable && !responder_.respond(part, *solver_))
      throw std::logic_error("fixing outputs has lost a solution");
    if (answer != SatSolver::Answer::Unsatisfiable) return;
    part.refutation = solver_->traced().last_refutation();
    solver_->traced().learn_conclusion();
    completed_by_solver_.push_back(&part);
    responder_.end_part();
    ++current_;
  }

  std::uint64_t ticks_ = 0;
  CircuitQbf qbf_;
  /// The solver of the whole relation.
  std::unique_ptr<SolutionSolver> solver_;
  Samples samples_;
  Responder responder_;
  Functions fixed_;
  /// The parts of the matrix in which the fixed outputs are substituted. Those before `current_` are
  /// *complete*: their responses serve every input that has a solution.
  std::vector<Part> parts_;
  std::size_t current_ = 0;
  /// These two are set until their stage is over.
  std::optional<WindowSearch> windows_;
  std::optional<Equalities> equalities_;
  std::uint64_t conflicts_in_windows_ = 0;
  std::vector<CompletedParts> completed_;
  std::vector<const Part*> completed_by_solver_;
};

SynthesisEngine::SynthesisEngine(const Formula& relation, EngineOptions options)
    : relation_(relation), options_(std::move(options)) {
  assert(relation.is_relation);
}

SynthesisEngine::~SynthesisEngine() = default;

Engine::Standing SynthesisEngine::run_until(std::uint64_t ticks) {
  if (!search_) search_ = std::make_unique<Search>(relation_, options_.spill);
  search_->run(options_.conflict_limit, ticks);
  if (search_->has_answer()) return Standing::Answered;
  return is_at_conflict_limit(statistics().conflicts, options_.conflict_limit) ? Standing::GivenUp
                                                                               : Standing::Open;
}

SolverStatistics SynthesisEngine::statistics() const {
  return search_ ? search_->statistics() : SolverStatistics();
}

std::uint64_t SynthesisEngine::bytes() const {
  return search_ ? search_->bytes() : 0;
}

std::optional<EngineResult> SynthesisEngine::take_result() {
  if (!search_ || !search_->has_answer()) return std::nullopt;
  return std::exchange(search_, nullptr)->take_witness(options_.spill);
}

}  // namespace qwitness
