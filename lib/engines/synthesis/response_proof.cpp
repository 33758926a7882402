#include "engines/synthesis/response_proof.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/cones.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/spill.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/objective_lemmas.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/synthesis/responses.hpp"
#include "engines/synthesis/solution_solver.hpp"
#include "sat/circuit_solver.hpp"
#include "sat/traced_solver.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {
namespace {

/// An *implication* is the clause (-condition, holds) that a solver was given for a response. The solver
/// labels each of its clauses with a *reason*: a `Deferred` hint with the id of an implication, or else a
/// hint that the proof can cite as it is. The *image* of a signal is the signal under the current
/// substitution.
class ResponseProver {
 public:
  ResponseProver(CircuitQbf& qbf, const Spill& spill)
      : qbf_(qbf),
        graph_(qbf.graph()),
        level_(output_level(qbf)),
        proof_(graph_, spill),
        lemmas_(proof_.lemmas),
        substitution_(qbf.graph(), uncounted_ticks_) {}

  ReductionProof prove(const Functions& fixed, std::span<const CompletedParts> groups) && {
    const Signal matrix = qbf_.objective(Player::Exists);
    const Hint matrix_is_false = ObjectiveLemmas(qbf_, Player::Exists, lemmas_)[~matrix];
    Hints hints;
    for (const CompletedParts& group : groups) {
      append(hints, prove_parts(group));
      for (const Part* part : group.parts) {
        if (part->conjuncts.size() > 1) hints.push_back(binary_clauses(graph_, part->holds));
      }
    }
    // The lemma of a reduction that always applies is the empty clause. The parts have made their conjuncts
    // true, those make the image of the matrix true, and that the matrix.
    proof_.begin_reduction(level_, always_true);
    substitute_functions(substitution_, level_, fixed.outputs, fixed.values);
    for (const Signal gate :
         Conjuncts(graph_, std::array{substitution_.image(matrix)}, /*first_level=*/1).gates)
      hints.push_back(long_clause(graph_, gate));
    hints.push_back(prove_by_substitution(matrix, always_true));
    hints.push_back(matrix_is_false);
    lemmas_.conclusions = {proof_.end_reduction(hints)};
    return std::move(proof_);
  }

 private:
  /// Within a reduction whose move is the current substitution: the hint (-condition, -image, signal).
  Hint prove_by_substitution(Signal signal, Signal condition) {
    const auto cite_output = [&](Signal output) {
      return proof_.assign(output, substitution_.image(output));
    };
    return substitution_.prove(signal, condition, cite_output, lemmas_);
  }

  /// Gives the unit lemma of each part.
  Hints prove_parts(const CompletedParts& group) {
    const CircuitSolver& solver = group.solver->encoding();
    // Both maps are keyed by the id of an implication, and have only the implications that the derivation
    // cites.
    std::unordered_map<std::uint32_t, Literals> clauses;
    std::unordered_map<std::uint32_t, Hint> implications;
    std::vector<std::uint32_t> cited = group.derivation.cited_given_clauses();
    std::erase_if(cited, [&](std::uint32_t k) { return solver.reason(k).kind() != Hint::Kind::Deferred; });
    const Clauses given = solver.traced().given_clauses(cited);
    for (std::size_t i = 0; i < cited.size(); ++i) clauses[solver.reason(cited[i]).position()] = given[i];
    for (const Part* part : group.parts) {
      for (const Part::Response& response : part->responses) {
        if (const auto clause = clauses.find(response.implication); clause != clauses.end())
          implications[response.implication] = prove_implication(*part, response, solver, clause->second);
      }
    }
    return group.derivation.join(
        [&](Signal variable) { return solver.signal(literal_of_input(variable)); },
        [&](Hint given, Hints& hints) {
          const Hint reason = solver.reason(given.position());
          hints.push_back(reason.kind() == Hint::Kind::Deferred ? implications.at(reason.position())
                                                                : reason);
        },
        [&](Signals clause, const Hints& hints) { return lemmas_.add(clause, hints); });
  }

  /// The lemma (-condition, holds), in the form that the solver has it: a conjunction is spelled out.
  Hint prove_implication(const Part& part, const Part::Response& response, const CircuitSolver& solver,
                         Literals clause) {
    proof_.begin_reduction(level_, response.condition, part.holds);
    substitute_functions(substitution_, level_, part.outputs, response.values);
    const Hint reduction =
        proof_.end_reduction(std::array{prove_by_substitution(part.holds, response.condition)});
    std::vector<Signal> signals;
    for (const Lit literal : clause) signals.push_back(solver.signal(literal));
    return lemmas_.add(signals, std::array{reduction, long_clause(graph_, response.condition)});
  }

  CircuitQbf& qbf_;
  const WideAig& graph_;
  QuantifierLevel level_;
  ReductionProof proof_;
  Derivation& lemmas_;
  std::uint64_t uncounted_ticks_ = 0;
  Substitution substitution_;
};

}  // namespace

CompletedParts::CompletedParts(std::unique_ptr<SolutionSolver> finished_solver,
                               std::vector<const Part*> its_parts)
    : solver(std::move(finished_solver)), parts(std::move(its_parts)) {
  std::vector<TracedSolver::Refutation> refutations;
  for (const Part* part : parts) refutations.push_back(part->refutation.value());
  derivation = solver->traced().prove(refutations);
}

ReductionProof prove_responses(CircuitQbf& qbf, const Functions& fixed,
                               std::span<const CompletedParts> groups, const Spill& spill) {
  return ResponseProver(qbf, spill).prove(fixed, groups);
}

}  // namespace qwitness
