#include "synthesis/synthesis_engine.hpp"

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "board/board.hpp"
#include "board/substitution.hpp"
#include "board/wide_aig.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "definitions/definitions.hpp"
#include "engine/engine.hpp"
#include "sat/sat_solver.hpp"
#include "synthesis/equalities.hpp"
#include "synthesis/fixing.hpp"
#include "synthesis/parts.hpp"
#include "synthesis/plan.hpp"
#include "synthesis/plan_witness.hpp"
#include "synthesis/responder.hpp"
#include "synthesis/samples.hpp"
#include "synthesis/solution_solver.hpp"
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
        solver_(*board_, ticks_),
        samples_(board_->graph(), ticks_),
        substitution_(board_->graph()) {
    plan_.fixed = fix_outputs(*board_, solver_, ticks_);
    put_functions(substitution_, level_, plan_.fixed.outputs, plan_.fixed.values);
    plan_.parts = parts_of(board_->graph(), substitution_.image(board_->aim(Player::Exists)), level_);
    equalities_.emplace(*board_, substitution_, solver_, samples_);
  }

  bool has_answer() const { return current_ == plan_.parts.size(); }
  Work work() const { return {ticks_, solver_.implication_count() + solver_.traced().conflicts()}; }

  void run(std::uint64_t conflict_limit, const std::function<bool()>& should_stop) {
    while (!has_answer() && !work().has_reached(conflict_limit) && !should_stop()) {
      if (equalities_) {
        teach_equality();
        continue;
      }
      Part& part = plan_.parts[current_];
      if (conflict_limit > 0) solver_.traced().limit_conflicts(conflict_limit - work().conflicts);
      const SatSolver::Answer answer = solver_.solve({~part.holds}, should_stop);
      if (answer == SatSolver::Answer::Satisfiable) respond(part);
      if (answer != SatSolver::Answer::Unsatisfiable) continue;
      part.refutation = solver_.traced().last_refutation();
      solver_.traced().learn_conclusion();
      responder_.reset();
      ++current_;
    }
  }

  Witness take_witness() { return witness_of_plan(board_, plan_, solver_); }

 private:
  void teach_equality() {
    if (!equalities_->is_done()) return equalities_->teach_next();
    equalities_.reset();
    solver_.allow_elimination();
  }

  void respond(Part& part) {
    solver_.sample_inputs(samples_);
    for (const Signal output : part.outputs)
      samples_.set(output, solver_.is_true(solver_.in_solution(var_at(index(output.node()) - 1))));
    // Otherwise the solver would find this input again and again.
    if (!samples_.is_true(part.holds)) throw std::logic_error("fixing outputs has lost a solution");
    if (!responder_) responder_.emplace(board_->graph(), level_, part, substitution_, ticks_);
    Part::Response& response = part.responses.emplace_back(responder_->respond(samples_));
    response.number = solver_.add_implication(response.condition, part.holds);
  }

  std::uint64_t ticks_ = 0;
  std::shared_ptr<Board> board_;
  Level level_;
  SolutionSolver solver_;
  Samples samples_;
  Substitution substitution_;
  Plan plan_;
  std::optional<Equalities> equalities_;
  std::size_t current_ = 0;
  std::optional<Responder> responder_;
};

SynthesisEngine::SynthesisEngine(const Formula& relation, std::uint64_t conflict_limit)
    : relation_(relation), conflict_limit_(conflict_limit) {
  assert(relation.is_relation);
}

SynthesisEngine::~SynthesisEngine() = default;

Engine::Standing SynthesisEngine::run_until(std::uint64_t ticks,
                                            const std::function<bool()>& is_interrupted) {
  if (!search_ && is_interrupted()) return Standing::Open;
  if (!search_) search_ = std::make_unique<Search>(relation_);
  search_->run(conflict_limit_, [&] { return work().ticks >= ticks || is_interrupted(); });
  if (search_->has_answer()) return Standing::Answered;
  return work().has_reached(conflict_limit_) ? Standing::GivenUp : Standing::Open;
}

Work SynthesisEngine::work() const {
  return search_ ? search_->work() : Work();
}

std::optional<Witness> SynthesisEngine::take_witness(const WitnessFromProof& /*from_proof*/) {
  if (!search_ || !search_->has_answer()) return std::nullopt;
  return std::exchange(search_, nullptr)->take_witness();
}

}  // namespace qwitness
