#include "engines/synthesis/plan_witness.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/aim_lemmas.hpp"
#include "engines/circuit_qbf/argument.hpp"
#include "engines/circuit_qbf/argument_witness.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/conjuncts.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "engines/synthesis/plan.hpp"
#include "engines/synthesis/response_tree.hpp"
#include "engines/synthesis/solution_solver.hpp"
#include "sat/hinted_proof.hpp"
#include "sat/traced_solver.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// The argument has one entry, which always applies and gives each output its function. Where a response's
/// condition is true its part holds, the solver has shown that some condition is, and so the matrix holds.
class PlanProver {
 public:
  PlanProver(Board& board, const Plan& plan)
      : board_(board),
        plan_(plan),
        level_(output_level(board)),
        argument_(board.graph()),
        substitution_(board.graph()) {}

  Argument prove(std::span<const ProvedParts> groups) && {
    const Signal matrix = board_.aim(Player::Exists);
    const Hint matrix_fails = AimLemmas(board_, Player::Exists, argument_)[~matrix];

    argument_.open_entry(level_, always_true);
    Hints hints;
    for (const ProvedParts& group : groups) {
      prove_responses(group);
      const Hints conclusions = translate(group.proof, *group.solver);
      hints.insert(hints.end(), conclusions.begin(), conclusions.end());
    }
    for (const Part& part : plan_.parts) {
      if (part.conjuncts.size() > 1) hints.push_back(argument_.spread(part.holds));
    }
    put_functions(substitution_, level_, plan_.fixed.outputs, plan_.fixed.values);
    for (const Signal gate : Conjuncts(board_.graph(), std::array{substitution_.image(matrix)}, 1).gates)
      hints.push_back(argument_.gather(gate));
    const auto cite_put = [&](Signal output) { return argument_.move(output, substitution_.image(output)); };
    hints.push_back(substitution_.prove(matrix, always_true, cite_put, argument_));
    hints.push_back(matrix_fails);
    argument_.close_entry(hints);
    return std::move(argument_);
  }

 private:
  using Source = SolutionSolver::Source;

  void prove_responses(const ProvedParts& group) {
    const HintedProof& proof = group.proof;
    response_lemmas_.clear();
    for (std::size_t step = 0; step < proof.size(); ++step) {
      if (!proof.is_given(step)) continue;
      const Source& source = group.solver->source(proof.origins[step]);
      if (source.kind == Source::Kind::Implication) response_lemmas_[source.position] = {};
    }
    for (const Part* part : group.parts) {
      std::vector<const Part::Response*> needed;
      for (const Part::Response& response : part->responses) {
        if (response_lemmas_.contains(response.number)) needed.push_back(&response);
      }
      if (needed.empty()) continue;
      const Hints lemmas =
          ResponseTree(board_.graph(), *part, needed).prove(level_, substitution_, argument_);
      for (std::size_t i = 0; i < needed.size(); ++i) response_lemmas_[needed[i]->number] = lemmas[i];
    }
  }

  Hint cite(const Source& source) const {
    switch (source.kind) {
      case Source::Kind::Goal: return Hint::goal(source.position);
      case Source::Kind::Gather: return argument_.gather(Signal(Node{source.position}));
      case Source::Kind::Operand: return argument_.operand(Signal(Node{source.position}), source.signal);
      case Source::Kind::Implication: return response_lemmas_.at(source.position);
      case Source::Kind::Constant: break;
    }
    return {};
  }

  /// Gives the lemmas of its conclusions.
  Hints translate(const HintedProof& proof, const SolutionSolver& solver) {
    Hints steps;
    std::vector<Signal> clause;
    Hints hints;
    for (std::size_t step = 0; step < proof.size(); ++step) {
      const Source* source = proof.is_given(step) ? &solver.source(proof.origins[step]) : nullptr;
      if (source != nullptr && source->kind != Source::Kind::Implication) {
        steps.push_back(cite(*source));
        continue;
      }
      clause.clear();
      hints.clear();
      if (source != nullptr) hints = {cite(*source), argument_.gather(source->signal)};
      for (const Lit literal : proof.clauses[step]) clause.push_back(solver.signal(literal));
      for (const std::uint32_t hint : proof.hints[step]) hints.push_back(steps[hint]);
      steps.push_back(argument_.prove(clause, hints));
    }
    hints.clear();
    for (const std::uint32_t step : proof.conclusions) hints.push_back(steps[step]);
    return hints;
  }

  Board& board_;
  const Plan& plan_;
  Level level_;
  Argument argument_;
  Substitution substitution_;
  /// By their numbers, for the responses that the current group's proof cites.
  std::map<std::uint32_t, Hint> response_lemmas_;
};

}  // namespace

ProvedParts::ProvedParts(std::unique_ptr<SolutionSolver> finished_solver, std::vector<const Part*> its_parts)
    : solver(std::move(finished_solver)), parts(std::move(its_parts)) {
  std::vector<TracedSolver::Refutation> refutations;
  for (const Part* part : parts) refutations.push_back(part->refutation.value());
  proof = solver->traced().prove(refutations);
}

Witness witness_of_plan(std::shared_ptr<Board> board, const Plan& plan, std::span<const ProvedParts> groups) {
  Argument argument = PlanProver(*board, plan).prove(groups);
  return witness_of_argument(std::move(board), Player::Exists, std::move(argument));
}

}  // namespace qwitness
