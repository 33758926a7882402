#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/spill.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "engines/synthesis/responses.hpp"
#include "engines/synthesis/solution_solver.hpp"
#include "witness/derivation/derivation.hpp"

namespace qwitness {

/// Functional synthesis splits the relation F(X,Y) into *parts* that share no output. A *response* of a part
/// is a function of X for each of its outputs, with the *condition* on X under which those make the part
/// true. A part is *complete* once a SAT solver has refuted that some input with a solution meets no
/// condition.
///
/// This holds the parts that one solver has completed, with its proof of their refutations.
struct CompletedParts {
  /// The parts must outlive this. The solver can solve no more.
  CompletedParts(std::unique_ptr<SolutionSolver> finished_solver, std::vector<const Part*> its_parts);

  std::unique_ptr<SolutionSolver> solver;
  std::vector<const Part*> parts;
  /// Its conclusions are the unit clauses that the parts hold.
  Derivation derivation;
};

/// The proof that the functions of synthesis are right. It refutes F(X,Y') & !F(X,Y), which says that X has a
/// solution Y' but the functions' values Y are none. A *reduction* (reduction_proof.hpp) is an entry of a
/// decision list, and derives the clause (-condition, guard). The proof has three stages:
///
///   1. Each response is a reduction whose guard is that its part holds. If it is the first of its part to
///      apply, its values make the part true. That gives the lemma (-condition, holds).
///   2. From those lemmas and F(X,Y'), the solvers have derived that each part holds.
///   3. One last reduction, which always applies, sets the `fixed` outputs. With those the parts are the
///      whole matrix, which contradicts !F(X,Y).
///
/// Each part must be in one of the groups. Only the responses that their derivations cite are proved.
ReductionProof prove_responses(CircuitQbf& qbf, const Functions& fixed,
                               std::span<const CompletedParts> groups, const Spill& spill);

}  // namespace qwitness
