#include "engines/cegar/course_witness.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/cegar/course.hpp"
#include "engines/cegar/interpolator.hpp"
#include "engines/cegar/level_solver.hpp"
#include "engines/circuit_qbf/aim_lemmas.hpp"
#include "engines/circuit_qbf/argument.hpp"
#include "engines/circuit_qbf/argument_witness.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/conjuncts.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "sat/hinted_proof.hpp"
#include "sat/traced_solver.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// The loser's solvers have proofs that rest on the refinements of the next level, and those on refutations
/// of the level after. So it finds what is needed from the outside in, and proves it from the inside out.
class CourseProver {
 public:
  CourseProver(Board& board, Course course, Player winner)
      : board_(board),
        course_(std::move(course)),
        first_of_loser_(board.player(1) == winner ? 2 : 1),
        argument_(board.graph()),
        aim_(board, winner, argument_),
        substitution_(board.graph()),
        proofs_(course_.size()) {
    for (Level level = 3 - first_of_loser_; level <= board.last_level(); level += 2)
      course_[level].solver.reset();
  }

  Argument prove() && {
    const bool wins_first = first_of_loser_ == 2;
    std::vector<TracedSolver::Refutation> wanted;
    if (!wins_first) wanted = {course_[1].solver->traced().last_refutation()};
    if (wins_first && board_.last_level() > 1) wanted = {course_[1].refinements.back().refutation.value()};
    Level level = first_of_loser_;
    for (; !wanted.empty(); level += 2) wanted = find_proof(level, std::move(wanted));
    while (level > first_of_loser_) translate(level -= 2);
    argument_.prove({}, std::array{wins_first ? prove_refinement(1, course_[1].refinements.back())
                                              : proofs_[1].lemmas.front()});
    return std::move(argument_);
  }

 private:
  struct LevelProof {
    /// In order, each with its lemma once the proof is translated.
    std::vector<TracedSolver::Refutation> refutations;
    Hints lemmas;
    HintedProof proof;
  };

  /// Gives the refutations that it needs two levels further in.
  std::vector<TracedSolver::Refutation> find_proof(Level level,
                                                   std::vector<TracedSolver::Refutation> wanted) {
    LevelSolver& solver = *course_[level].solver;
    const HintedProof& proof = proofs_[level].proof = solver.traced().prove(wanted);
    proofs_[level].refutations = std::move(wanted);
    std::vector<TracedSolver::Refutation> inner;
    for (std::size_t step = 0; step < proof.size(); ++step) {
      if (!proof.is_given(step)) continue;
      const LevelSolver::Source& source = solver.source(proof.origins[step]);
      if (source.kind != LevelSolver::Source::Kind::Demand) continue;
      const Requirement& requirement =
          course_[level].requirements[solver.demand(source.position).requirement];
      if (requirement.kind != Requirement::Kind::Refinement) continue;
      const auto refutation = course_[level + 1].refinements[requirement.position].refutation;
      if (refutation && (inner.empty() || inner.back() != *refutation)) inner.push_back(*refutation);
    }
    assert(std::ranges::is_sorted(inner));
    return inner;
  }

  void translate(Level level) {
    const HintedProof proof = std::move(proofs_[level].proof);
    Interpolator interpolator(board_, level, course_[level], argument_);
    demands_.clear();
    substituted_.reset();
    for (std::size_t step = 0; step < proof.size(); ++step) {
      if (proof.is_given(step)) {
        give(level, proof.clauses[step], course_[level].solver->source(proof.origins[step]), interpolator);
      } else {
        interpolator.derive(proof.clauses[step], proof.hints[step]);
      }
    }
    for (const std::uint32_t step : proof.conclusions)
      proofs_[level].lemmas.push_back(interpolator.lemma(step));
  }

  void give(Level level, Literals clause, const LevelSolver::Source& source, Interpolator& interpolator) {
    const LevelSolver& solver = *course_[level].solver;
    if (source.kind != LevelSolver::Source::Kind::Demand) {
      const Signal gate(Node{source.position});
      const bool gathers = source.kind == LevelSolver::Source::Kind::Gather;
      CopyIndex copy = CopyIndex::None;
      for (const Lit literal : clause) copy = std::max(copy, solver.meaning(literal.var()).copy);
      return interpolator.give(
          clause, gathers ? argument_.gather(gate) : argument_.operand(gate, source.operand), copy);
    }
    const LevelSolver::Demand& demand = solver.demand(source.position);
    const Requirement& requirement = course_[level].requirements[demand.requirement];
    const CopyIndex copy =
        requirement.kind == Requirement::Kind::Instance ? CopyIndex{requirement.position} : CopyIndex::None;
    const Signal side = interpolator.is_played(copy);
    Hint lemma = prove_demand(level, source.position, side);
    if (clause.size() > 1) {
      std::vector<Signal> signals{~side};
      for (const Lit literal : clause) signals.push_back(solver.signal(literal));
      lemma = argument_.prove(signals, std::array{lemma, argument_.gather(demand.signal)});
    }
    interpolator.give(clause, lemma, copy);
  }

  /// The lemma (-side, demand).
  Hint prove_demand(Level level, std::uint32_t position, Signal side) {
    const LevelSolver& solver = *course_[level].solver;
    std::vector<std::uint32_t> path;
    for (std::uint32_t next = position; next != LevelSolver::Demand::none && !demands_.contains(next);
         next = solver.demand(next).conjunction)
      path.push_back(next);
    for (; !path.empty(); path.pop_back()) {
      const auto [signal, conjunction, requirement] = solver.demand(path.back());
      const Hint lemma =
          conjunction == LevelSolver::Demand::none
              ? prove_requirement(level, course_[level].requirements[requirement], side)
              : argument_.prove({~side, signal},
                                std::array{demands_.at(conjunction),
                                           argument_.operand(solver.demand(conjunction).signal, signal)});
      demands_[path.back()] = lemma;
    }
    return demands_.at(position);
  }

  Hint prove_requirement(Level level, const Requirement& requirement, Signal side) {
    if (requirement.kind == Requirement::Kind::Refinement)
      return prove_refinement(level + 1, course_[level + 1].refinements[requirement.position]);
    // The requirements of one copy come together, as do the hopes, so they share their lemmas.
    if (std::exchange(substituted_, requirement.position) != requirement.position) {
      if (requirement.kind == Requirement::Kind::Hope) {
        substitution_.begin({.first_level = level + 1, .drops_inputs = true});
      } else {
        put_move(substitution_, {.first_level = level + 1}, board_,
                 course_[level].copies[requirement.position - 1]);
      }
    }
    const Signal failure = ~requirement.conjunct;
    const Hint implication = substitution_.prove(
        failure, side, [&](Signal played) { return argument_.operand(side, played); }, argument_);
    return argument_.prove({~side, ~substitution_.image(failure)},
                           std::array{aim_[requirement.conjunct], implication});
  }

  /// The lemma that its condition is false. Else the move would be made, and the next level would have none.
  Hint prove_refinement(Level level, const Refinement& refinement) {
    const bool is_abstraction = refinement.kind == Refinement::Kind::Abstraction;
    const Signal condition = refinement.condition;
    substituted_.reset();
    put_move(substitution_, {.first_level = level, .drops_earlier = is_abstraction}, board_, refinement.move);
    // The parts stay as they are, and are true since the condition is.
    if (is_abstraction) {
      substitution_.put(condition, always_true);
      for (const Signal part : condition.negative() ? Signals() : board_.graph().operands(condition))
        substitution_.put(part, always_true);
    }
    const auto cite_put = [&](Signal signal) {
      if (board_.graph().level(signal) < level) return argument_.operand(condition, signal);
      return argument_.move(signal, substitution_.image(signal));
    };
    argument_.open_entry(level, condition);
    const Conjuncts winning(board_.graph(), winning_signals(course_, board_, level, refinement.refutation),
                            level);
    Hints hints{condition.negative() || is_abstraction ? Hint() : argument_.spread(condition)};
    for (const Signal part : winning.leaves) {
      if (is_abstraction) {
        substitution_.cite_truth(part, cite_put, argument_, hints);
      } else {
        hints.push_back(substitution_.prove(part, condition, cite_put, argument_));
      }
    }
    for (const Signal gate : winning.gates) hints.push_back(argument_.gather(gate));
    hints.push_back(refinement.refutation ? lemma_of(level + 1, *refinement.refutation)
                                          : aim_[~board_.aim(board_.player(level))]);
    return argument_.close_entry(hints);
  }

  Hint lemma_of(Level level, TracedSolver::Refutation refutation) const {
    const LevelProof& own = proofs_[level];
    return own.lemmas[static_cast<std::size_t>(std::ranges::lower_bound(own.refutations, refutation) -
                                               own.refutations.begin())];
  }

  Board& board_;
  Course course_;
  Level first_of_loser_;
  Argument argument_;
  AimLemmas aim_;
  Substitution substitution_;
  /// The copy that the substitution is for, with 0 for the hopes.
  std::optional<std::uint32_t> substituted_;
  std::vector<LevelProof> proofs_;
  /// The lemmas of the current level's demands.
  std::unordered_map<std::uint32_t, Hint> demands_;
};

}  // namespace

Witness witness_of_course(std::shared_ptr<Board> board, Course course, Player winner) {
  Argument argument = CourseProver(*board, std::move(course), winner).prove();
  return witness_of_argument(std::move(board), winner, std::move(argument));
}

}  // namespace qwitness
