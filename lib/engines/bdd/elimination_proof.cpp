// `bdds_.refute({A, B, ~C})` gives the lemma that A and B imply C. A variable that gets a function is the
// same signal as that function in the witness, so their equality needs no hint.

#include "engines/bdd/elimination_proof.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "bdd/bdd.hpp"
#include "bdd/bdd_manager.hpp"
#include "circuit/aig.hpp"
#include "circuit/cones.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/bdd/bdd_lemmas.hpp"
#include "engines/bdd/bdd_program.hpp"
#include "engines/bdd/bucket_elimination.hpp"
#include "engines/bdd/composition_lemmas.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/objective_lemmas.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {
namespace {

/// A small Skolem function for a variable whose bucket has these cofactors. It matters only where just one of
/// them is true.
Bdd choose_function(BddManager& manager, Bdd low, Bdd high) {
  using enum BddManager::Operation;
  const Bdd must_be_true = manager.apply({And, ~low, high});
  if (must_be_true == false_bdd) return false_bdd;
  const Bdd must_be_false = manager.apply({And, low, ~high});
  if (must_be_false == false_bdd) return true_bdd;
  const Bdd care = ~manager.apply({And, ~must_be_true, ~must_be_false});
  const std::array choices{manager.apply({Restrict, high, care}), high, ~low};
  std::array<std::size_t, choices.size()> sizes{};
  std::ranges::transform(choices, sizes.begin(),
                         [&](Bdd bdd) { return manager.nodes_of(std::array{bdd}).size(); });
  return choices.at(static_cast<std::size_t>(std::ranges::min_element(sizes) - sizes.begin()));
}

/// Both proofs show one conjunct after another to be true: a Herbrand proof in the order of the elimination,
/// and a Skolem proof against it.
class EliminationProver {
 public:
  EliminationProver(CircuitQbf& qbf, BucketElimination& elimination, BddLemmas& bdds, ReductionProof& proof)
      : qbf_(qbf),
        elimination_(elimination),
        program_(elimination.program()),
        instructions_(program_.instructions()),
        bdds_(bdds),
        proof_(proof),
        truths_(2 * instructions_.size()) {}

  Hints prove_forward() && {
    const std::vector<bool> is_needed = find_needed_terms();
    std::vector<Signal> conjuncts;
    for (const Signal conjunct : elimination_.matrix_conjuncts()) {
      if (is_needed[code_of(elimination_.term_of(conjunct))]) conjuncts.push_back(conjunct);
    }
    const ObjectiveLemmas objective(qbf_, Player::Forall, proof_.lemmas);
    const auto cite_scope = [&](std::uint32_t i, Hints& hints) {
      hints.push_back(bdds_.refute({program_[instructions_[i].first], ~program_[{i}]}));
    };
    const auto implies_bdd =
        prove_composition(qbf_.graph(), elimination_, conjuncts, cite_scope, bdds_, proof_.lemmas);
    for (const Signal conjunct : conjuncts)
      derive(elimination_.term_of(conjunct), {objective[conjunct], implies_bdd[conjunct]});
    std::vector<std::pair<Signal, Signal>> functions;
    for (std::size_t bucket = 0; bucket < elimination_.buckets().size(); ++bucket) {
      std::vector<std::uint32_t> needed;
      for (std::uint32_t i = start_of(bucket); i < start_of(bucket + 1); ++i) {
        if (is_needed[code_of({i})]) needed.push_back(i);
      }
      const Var var = elimination_.buckets()[bucket].var;
      if (qbf_.formula().prefix.player(var) == Player::Forall) {
        functions.emplace_back(input_of(Lit(var)), redo_universal(var, needed));
      } else {
        for (const std::uint32_t i : needed) redo_existential(i);
      }
    }
    for (; !functions.empty(); functions.pop_back())
      proof_.define(functions.back().first, functions.back().second);
    Hints units;
    for (const BddTerm term : elimination_.remainder()) units.push_back(truth(term));
    return units;
  }

  Hints prove_backward() && {
    std::vector<Signal> remainder;
    for (const BddTerm term : elimination_.remainder()) remainder.push_back(bdds_.signal(program_[term]));
    premise_ = qbf_.graph().create_and(remainder);
    for (const BddTerm term : elimination_.remainder())
      truth(term) = binary_clause(qbf_.graph(), premise_, bdds_.signal(program_[term]));
    for (auto i = static_cast<std::uint32_t>(instructions_.size()); i-- > start_of(0);) undo(i);
    std::map<std::uint32_t, Hints> scopes;
    for (std::uint32_t i = start_of(0); i-- > 0;) {
      if (instructions_[i].kind == Kind::Exists) scopes[i] = undo_existential(i);
    }

    std::vector<Signal> negated;
    for (const Signal conjunct : elimination_.matrix_conjuncts()) negated.push_back(~conjunct);
    const auto cite_scope = [&](std::uint32_t i, Hints& hints) { append(hints, scopes.at(i)); };
    const auto implies_bdd =
        prove_composition(qbf_.graph(), elimination_, negated, cite_scope, bdds_, proof_.lemmas);
    Hints hints;
    for (const Signal conjunct : elimination_.matrix_conjuncts())
      hints.insert(hints.end(), {truth(elimination_.term_of(conjunct)), implies_bdd[~conjunct]});
    const Signal matrix = qbf_.objective(Player::Exists);
    for (const Signal gate : Conjuncts(qbf_.graph(), std::array{matrix}, /*first_level=*/1).gates)
      hints.push_back(long_clause(qbf_.graph(), gate));
    hints.push_back(ObjectiveLemmas(qbf_, Player::Exists, proof_.lemmas)[~matrix]);
    return {proof_.lemmas.add({~premise_}, hints), long_clause(qbf_.graph(), premise_)};
  }

 private:
  using Kind = BddProgram::Instruction::Kind;

  static std::size_t code_of(BddTerm term) {
    return 2 * std::size_t{term.instruction} + (term.is_negated ? 1 : 0);
  }
  Hint& truth(BddTerm term) { return truths_[code_of(term)]; }
  void derive(BddTerm term, const Hints& hints) {
    truth(term) = proof_.lemmas.add({~premise_, bdds_.signal(program_[term])}, hints);
  }
  /// The first instruction of the bucket. Past the last bucket, that is the end of the program.
  std::uint32_t start_of(std::size_t bucket) const {
    return bucket < elimination_.buckets().size() ? elimination_.buckets()[bucket].first_instruction
                                                  : static_cast<std::uint32_t>(instructions_.size());
  }

  std::vector<bool> find_needed_terms() const {
    std::vector<bool> is_needed(truths_.size());
    for (const BddTerm term : elimination_.remainder()) is_needed[code_of(term)] = true;
    for (auto i = static_cast<std::uint32_t>(instructions_.size()); i-- > start_of(0);) {
      if (!is_needed[code_of({i})]) continue;
      is_needed[code_of(instructions_[i].first)] = true;
      if (instructions_[i].kind == Kind::And) is_needed[code_of(instructions_[i].second)] = true;
    }
    return is_needed;
  }

  void redo_existential(std::uint32_t i) {
    const auto& [kind, first, second, literal, variables] = instructions_[i];
    if (kind == Kind::And) {
      derive({i}, {truth(first), truth(second),
                   bdds_.refute({program_[first], program_[second], ~program_[{i}]})});
    } else {
      derive({i}, {truth(first), bdds_.refute({program_[first], ~program_[{i}]})});
    }
  }

  /// Gives the function of the variable v: the conjunction of the cofactors B[0]. Were v false, each B would
  /// be its B[0], and so v would be true. Hence v and all B[0] are true, and each B is its B[1].
  Signal redo_universal(Var var, const std::vector<std::uint32_t>& needed) {
    BddManager& manager = program_.manager();
    const Bdd variable = manager.literal(Lit(var));
    const auto low_of = [&](std::uint32_t i) {
      const BddProgram::Instruction& instruction = instructions_[i];
      if (instruction.kind == Kind::ForAll) return manager.cofactor(program_[instruction.first], ~Lit(var));
      return instruction.literal.negative() ? program_[{i}] : true_bdd;
    };
    std::vector<Signal> lows;
    Hints hints;
    for (const std::uint32_t i : needed) {
      const BddTerm conjunct = instructions_[i].first;
      lows.push_back(bdds_.signal(low_of(i)));
      hints.insert(hints.end(), {truth(conjunct), bdds_.refute({program_[conjunct], ~variable, ~low_of(i)})});
    }
    if (needed.empty()) return always_false;
    const Signal function = qbf_.graph().create_and(lows);
    hints.push_back(long_clause(qbf_.graph(), function));
    const Hint is_true = proof_.lemmas.add({function}, hints);
    for (const std::uint32_t i : needed) {
      const BddTerm conjunct = instructions_[i].first;
      // Complementary cofactors fold the function to false, and then its unit lemma is the empty clause.
      derive({i}, {is_true, binary_clause(qbf_.graph(), function, bdds_.signal(low_of(i))), truth(conjunct),
                   bdds_.refute({program_[conjunct], variable, low_of(i), ~program_[{i}]})});
    }
    return function;
  }

  /// Proves the operands of the instruction from its result.
  void undo(std::uint32_t i) {
    const auto& [kind, first, second, literal, variables] = instructions_[i];
    const Bdd result = program_[{i}];
    if (kind == Kind::Exists) {
      Hints hints{truth({i})};
      append(hints, undo_existential(i));
      return derive(first, hints);
    }
    if (kind == Kind::Cofactor) {
      // The two cofactors of a conjunct follow each other, and are taken together at the first.
      if (literal.negative()) return;
      return derive(
          first, {truth({i}), truth({i + 1}), bdds_.refute({result, program_[{i + 1}], ~program_[first]})});
    }
    derive(first, {truth({i}), bdds_.refute({result, ~program_[first]})});
    if (kind == Kind::And) derive(second, {truth({i}), bdds_.refute({result, ~program_[second]})});
  }

  /// Defines the variables, and gives the hints that lead from the result to the operand. The functions need
  /// that bucket with its variables quantified one at a time, which the elimination has skipped.
  Hints undo_existential(std::uint32_t i) {
    BddManager& manager = program_.manager();
    std::vector<Var> variables = instructions_[i].variables;
    std::ranges::sort(variables, {}, [&](Var var) { return manager.position(var); });
    std::vector<Bdd> buckets{program_[instructions_[i].first]};
    for (const Var var : variables)
      buckets.push_back(
          ~manager.apply({BddManager::Operation::ForAll, ~buckets.back(), manager.cube({var})}));
    assert(buckets.back() == program_[{i}]);
    Hints hints;
    for (std::size_t k = variables.size(); k-- > 0;)
      define_existential(Lit(variables[k]), buckets[k], buckets[k + 1], hints);
    return hints;
  }

  /// Gives the variable its function, and appends the hints that lead from the result to the bucket.
  void define_existential(Lit literal, Bdd bucket, Bdd result, Hints& hints) {
    BddManager& manager = program_.manager();
    const Bdd variable = manager.literal(literal);
    const Bdd function =
        choose_function(manager, manager.cofactor(bucket, ~literal), manager.cofactor(bucket, literal));
    proof_.define(input_of(literal), bdds_.signal(function));
    const std::array cases{bdds_.refute({variable, function, result, ~bucket}),
                           bdds_.refute({~variable, ~function, result, ~bucket})};
    hints.push_back(proof_.lemmas.add({~bdds_.signal(result), bdds_.signal(bucket)}, cases));
  }

  CircuitQbf& qbf_;
  const BucketElimination& elimination_;
  BddProgram& program_;
  const std::vector<BddProgram::Instruction>& instructions_;
  BddLemmas& bdds_;
  ReductionProof& proof_;
  /// In a Skolem proof, the conjunction of the remainder.
  Signal premise_ = always_true;
  /// By `code_of` a term: the lemma (-premise, term). None is needed where the term is true or is the
  /// premise.
  Hints truths_;
};

}  // namespace

Hints prove_remainder_true(CircuitQbf& qbf, BucketElimination& elimination, BddLemmas& bdds,
                           ReductionProof& proof) {
  return EliminationProver(qbf, elimination, bdds, proof).prove_forward();
}

Hints prove_remainder_false(CircuitQbf& qbf, BucketElimination& elimination, BddLemmas& bdds,
                            ReductionProof& proof) {
  return EliminationProver(qbf, elimination, bdds, proof).prove_backward();
}

}  // namespace qwitness
