#include "engines/cegar/history_proof.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "circuit/cones.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/spill.hpp"
#include "engines/cegar/interpolator.hpp"
#include "engines/cegar/level_solver.hpp"
#include "engines/cegar/refinement_history.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/objective_lemmas.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "sat/circuit_solver.hpp"
#include "sat/traced_solver.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {
namespace {

/// A refutation at one of the loser's levels rests on refinements of the next level, and those on refutations
/// of the level after that. So this finds what is needed from the outermost level inward, and then proves it
/// from the innermost level outward.
///
/// A solver holds each instance over a *copy* of the inner variables, and the gate `is_played` says that the
/// next level plays the move of that copy. Without a copy, it is the constant true. The *reason* of a
/// solver's clause is the hint of a Tseitin or a blocking clause, or a `Deferred` hint with the position of a
/// required conjunct. `lemmas_.add(clause, hints)` adds a RUP lemma, and `substitution_.prove` one which says
/// that a signal's image under the substitution implies the signal.
class HistoryProver {
 public:
  HistoryProver(CircuitQbf& qbf, RefinementHistory& history, Player winner, Afterwards afterwards,
                const Spill& spill)
      : qbf_(qbf),
        graph_(qbf.graph()),
        history_(history),
        ends_(afterwards == Afterwards::Ends),
        winner_begins_(qbf.player(1) == winner),
        proof_(graph_, spill),
        lemmas_(proof_.lemmas),
        objective_(qbf, winner, lemmas_),
        substitution_(qbf.graph(), uncounted_ticks_),
        sat_proofs_(history_.size()) {
    for (QuantifierLevel level = winner_begins_ ? 1 : 2; ends_ && level <= qbf.last_level(); level += 2)
      history_[level].solver.reset();
  }

  /// The run has ended with the last refinement of level 1 if that is the winner's, and else with the last
  /// refutation of its solver.
  ReductionProof prove() && {
    std::vector<TracedSolver::Refutation> wanted;
    if (!winner_begins_) {
      wanted = {history_[1].solver->traced().last_refutation()};
    } else if (qbf_.last_level() > 1) {
      wanted = {history_[1].refinements.back().refutation.value()};
    }
    const QuantifierLevel first_of_loser = winner_begins_ ? 2 : 1;
    QuantifierLevel level = first_of_loser;
    for (; !wanted.empty(); level += 2) wanted = find_sat_proof(level, std::move(wanted));
    while (level > first_of_loser) join_sat_proof(level -= 2);
    const Hint last =
        winner_begins_ ? prove_refinement(1, history_[1].refinements.back()) : sat_proofs_[1].lemmas.front();
    lemmas_.conclusions = {lemmas_.add({}, std::array{last})};
    return std::move(proof_);
  }

 private:
  /// What is needed of one level's solver.
  struct SatProof {
    /// The refutations, in rising order. They are the conclusions of the derivation.
    std::vector<TracedSolver::Refutation> refutations;
    Derivation derivation;
    /// Once the derivation is joined to the proof, the lemma of each refutation.
    Hints lemmas;
  };

  /// Gives the refutations that the wanted ones need two levels further in.
  std::vector<TracedSolver::Refutation> find_sat_proof(QuantifierLevel level,
                                                       std::vector<TracedSolver::Refutation> wanted) {
    LevelSolver& solver = *history_[level].solver;
    sat_proofs_[level].derivation =
        ends_ ? solver.traced().prove(wanted) : solver.traced().prove_and_go_on(wanted);
    sat_proofs_[level].refutations = std::move(wanted);
    std::vector<TracedSolver::Refutation> inner;
    for (const std::uint32_t clause : sat_proofs_[level].derivation.cited_given_clauses()) {
      const Hint reason = solver.encoding().reason(clause);
      if (reason.kind() != Hint::Kind::Deferred) continue;
      const Requirement& requirement =
          history_[level].requirements[solver.conjunct(reason.position()).requirement];
      if (requirement.kind != Requirement::Kind::Refinement) continue;
      const auto refutation = history_[level + 1].refinements[requirement.position].refutation;
      if (refutation && (inner.empty() || inner.back() != *refutation)) inner.push_back(*refutation);
    }
    assert(std::ranges::is_sorted(inner));
    return inner;
  }

  void join_sat_proof(QuantifierLevel level) {
    const Derivation derivation = std::move(sat_proofs_[level].derivation);
    Interpolator interpolator(qbf_, level, history_[level], proof_);
    conjunct_lemmas_.clear();
    substituted_copy_.reset();
    Hints given(history_[level].solver->encoding().clause_count());
    const std::vector<std::uint32_t> cited = derivation.cited_given_clauses();
    const Clauses clauses = history_[level].solver->traced().given_clauses(cited);
    for (std::size_t i = 0; i < cited.size(); ++i)
      given[cited[i]] = prove_given(level, cited[i], clauses[i], interpolator);
    const Hints steps = derivation.join(
        std::identity(), [&](Hint clause, Hints& hints) { hints.push_back(given[clause.position()]); },
        [&](Signals clause, const Hints& hints) { return interpolator.derive(clause, hints); });
    for (const Hint step : steps) sat_proofs_[level].lemmas.push_back(interpolator.lemma(step));
  }

  /// Proves a clause that the level's SAT solver was given, and hands it to the interpolator, which carries
  /// the solver's lemmas over to signals.
  Hint prove_given(QuantifierLevel level, std::uint32_t position, Literals clause,
                   Interpolator& interpolator) {
    const LevelSolver& solver = *history_[level].solver;
    const CircuitSolver& encoding = solver.encoding();
    const Hint reason = encoding.reason(position);
    CopyIndex copy = CopyIndex::None;
    if (reason.kind() != Hint::Kind::Deferred) {
      // A Tseitin clause lies in one copy at most. `None` is the least index, so this finds that copy.
      for (const Lit literal : clause) copy = std::max(copy, encoding.copy_of(literal));
      return interpolator.add_step(clause, reason, copy);
    }
    const LevelSolver::Conjunct& conjunct = solver.conjunct(reason.position());
    const Requirement& requirement = history_[level].requirements[conjunct.requirement];
    if (requirement.kind == Requirement::Kind::Instance) copy = CopyIndex{requirement.position};
    const Signal is_played = interpolator.is_played(copy);
    Hint lemma = prove_conjunct(level, reason.position(), is_played);
    // A longer clause spells out a disjunction.
    if (clause.size() > 1) {
      std::vector<Signal> signals{~is_played};
      for (const Lit literal : clause) signals.push_back(encoding.signal(literal));
      lemma = lemmas_.add(signals, std::array{lemma, long_clause(graph_, conjunct.signal)});
    }
    return interpolator.add_step(clause, lemma, copy);
  }

  /// The lemma (-is_played, conjunct), from the requirement down through the conjunct's parents.
  Hint prove_conjunct(QuantifierLevel level, std::uint32_t position, Signal is_played) {
    const LevelSolver& solver = *history_[level].solver;
    std::vector<std::uint32_t> path;
    for (std::uint32_t next = position;
         next != LevelSolver::Conjunct::none && !conjunct_lemmas_.contains(next);
         next = solver.conjunct(next).parent)
      path.push_back(next);
    for (; !path.empty(); path.pop_back()) {
      const auto [signal, parent, requirement] = solver.conjunct(path.back());
      const Hint lemma =
          parent == LevelSolver::Conjunct::none
              ? prove_requirement(level, history_[level].requirements[requirement], is_played)
              : lemmas_.add({~is_played, signal},
                            std::array{conjunct_lemmas_.at(parent),
                                       binary_clause(graph_, solver.conjunct(parent).signal, signal)});
      conjunct_lemmas_[path.back()] = lemma;
    }
    return conjunct_lemmas_.at(position);
  }

  Hint prove_requirement(QuantifierLevel level, const Requirement& requirement, Signal is_played) {
    if (requirement.kind == Requirement::Kind::Refinement)
      return prove_refinement(level + 1, history_[level + 1].refinements[requirement.position]);
    // The instances of one copy come together, as do the initial constraints. So they share one substitution,
    // and with it the lemmas of their common gates.
    if (std::exchange(substituted_copy_, requirement.position) != requirement.position) {
      if (requirement.kind == Requirement::Kind::Initial) {
        substitution_.begin({.first_level = level + 1, .falsifies_inputs = true});
      } else {
        substitute_move(substitution_, {.first_level = level + 1}, qbf_,
                        history_[level].expanded_moves[requirement.position - 1]);
      }
    }
    // The solver requires that the image of the negated conjunct is false. That image implies the negated
    // conjunct, which the objective refutes.
    const Signal negated = ~requirement.conjunct;
    const Hint implication = substitution_.prove(
        negated, is_played, [&](Signal literal) { return binary_clause(graph_, is_played, literal); },
        lemmas_);
    return lemmas_.add({~is_played, ~substitution_.image(negated)},
                       std::array{objective_[requirement.conjunct], implication});
  }

  /// The lemma that the refinement's condition is false, by a reduction.
  Hint prove_refinement(QuantifierLevel level, const Refinement& refinement) {
    const bool is_abstraction = refinement.kind == Refinement::Kind::Abstraction;
    const Signal condition = refinement.condition;
    substituted_copy_.reset();
    substitute_move(substitution_, {.first_level = level, .falsifies_earlier = is_abstraction}, qbf_,
                    refinement.move);
    // With the conjuncts of an abstraction's condition true, the move makes each winning signal true.
    if (is_abstraction) {
      substitution_.replace(condition, always_true);
      for (const Signal conjunct : condition.negative() ? Signals() : graph_.operands(condition))
        substitution_.replace(conjunct, always_true);
    }
    const auto cite_leaf = [&](Signal leaf) {
      if (graph_.level(leaf) < level) return binary_clause(graph_, condition, leaf);
      return proof_.assign(leaf, substitution_.image(leaf));
    };

    proof_.begin_reduction(level, condition);
    const Conjuncts winning(graph_, winning_signals(history_, qbf_, level, refinement.refutation), level);
    // The hints lead from the condition and the move to the winning signals, which the last hint denies. A
    // negated gate has no conjuncts to propagate, and `cite_leaf` cites those of an abstraction one by one.
    Hints hints{condition.negative() || is_abstraction ? Hint::none() : binary_clauses(graph_, condition)};
    for (const Signal conjunct : winning.leaves) {
      if (is_abstraction) {
        substitution_.cite_truth(conjunct, cite_leaf, hints);
      } else {
        hints.push_back(substitution_.prove(conjunct, condition, cite_leaf, lemmas_));
      }
    }
    for (const Signal gate : winning.gates) hints.push_back(long_clause(graph_, gate));
    hints.push_back(refinement.refutation ? lemma_of(level + 1, *refinement.refutation)
                                          : objective_[~qbf_.objective(qbf_.player(level))]);
    return proof_.end_reduction(hints);
  }

  Hint lemma_of(QuantifierLevel level, TracedSolver::Refutation refutation) const {
    const SatProof& own = sat_proofs_[level];
    return own.lemmas[static_cast<std::size_t>(std::ranges::lower_bound(own.refutations, refutation) -
                                               own.refutations.begin())];
  }

  CircuitQbf& qbf_;
  const WideAig& graph_;
  RefinementHistory& history_;
  bool ends_;
  bool winner_begins_;
  ReductionProof proof_;
  Derivation& lemmas_;
  ObjectiveLemmas objective_;
  std::uint64_t uncounted_ticks_ = 0;
  Substitution substitution_;
  /// The copy that the substitution is set up for, with 0 for the initial constraints.
  std::optional<std::uint32_t> substituted_copy_;
  /// Indexed by quantifier level.
  std::vector<SatProof> sat_proofs_;
  /// By their positions, for the conjuncts of the level whose proof is being joined.
  std::unordered_map<std::uint32_t, Hint> conjunct_lemmas_;
};

}  // namespace

ReductionProof prove_history(CircuitQbf& qbf, RefinementHistory& history, Player winner,
                             Afterwards afterwards, const Spill& spill) {
  return HistoryProver(qbf, history, winner, afterwards, spill).prove();
}

}  // namespace qwitness
