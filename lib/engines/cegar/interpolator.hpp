#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "engines/cegar/refinement_history.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "sat/circuit_solver.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// Joins the RUP proof of one quantifier level's SAT solver to a `ReductionProof`, lemma by lemma. The
/// solver's lemmas are over its own variables, and those of the proof over *signals*, the literals of the
/// circuit form's nodes.
///
/// The level is the loser's, and the next one the winner's. The proof assumes that the loser wins the play,
/// and derives the empty clause by RUP and by *reductions*. A reduction takes a *condition* on the levels up
/// to this one, which together with a move of the next level leads to a conflict. It appends "if the
/// condition is true, play that move" to the winner's decision list, and derives (-condition). That is sound,
/// since all earlier conditions of the list are proved false, so a true condition would have the move played.
///
/// The difficulty is universal expansion. For some moves of the next level, the solver holds a copy of the
/// levels after that. A literal of a copy c is *local*, and any other is *shared*. A local literal stands for
/// its signal only while the next level plays the move of c, which the gate played_c says. No play has two
/// moves, so no lemma can speak of two copies. Hence a clause C with the local part C_c for each copy c
/// becomes
///
///     (shared part of C, w_1, w_2, ...)     and, for each c,     (-played_c, -w_c, C_c)
///
/// where w_c is a gate over shared signals: a partial interpolant (McMillan 2003) for each copy. It is the
/// disjunction of the *cases* of c, which are conjunctions of shared signals under which c implies C_c.
///
/// Where a case leads to a conflict within c without any literal of C, the move of c wins outright under that
/// case, and a reduction refutes it. The gates grow with the literals of the hints, and not with the number
/// of variables in a move.
///
/// Most clauses have one copy at most. They need no interpolant, and are the one lemma (-played_c, C).
class Interpolator {
 public:
  /// The record is that of `level`. All three must outlive this.
  Interpolator(CircuitQbf& qbf, QuantifierLevel level, const LevelRecord& record, ReductionProof& proof);

  /// The gate played_c. For `CopyIndex::None` it is the constant true.
  Signal is_played(CopyIndex copy);

  // A *step* is a clause of the SAT solver that has been carried over. `add_step` and `derive` make a step,
  // and name it by a `Deferred` hint, whose position is that in `steps_`. Their results, `premises` and
  // `step` are such names. Every other hint names a clause of the proof.

  /// `lemma` must act as (-played_c, shared part of C, C_c) for the copy c, which may be `None`. The step
  /// drops the literals of all other copies, since the lemma holds without them.
  Hint add_step(Literals clause, Hint lemma, CopyIndex copy);
  /// For a RUP lemma of the solver. A `Derivation` stores signals, so each of the solver's literals arrives
  /// as the input signal of the same number, which is not its signal in the circuit form.
  Hint derive(Signals over_variables, std::span<const Hint> premises);

  /// The lemma of a step without local literals.
  Hint lemma(Hint step) const { return steps_[step.position()].lemma; }

 private:
  struct Step {
    /// If the step has interpolants, this is the lemma of its shared part.
    Hint lemma;
    /// Set if it has local literals of one copy only.
    CopyIndex copy;
  };
  struct Interpolant {
    CopyIndex copy;
    Signal signal;
    /// (-played_c, -w_c, C_c)
    Hint lemma;
  };
  /// The cases of one copy, negated, each with its lemma (-played_c, -case, C_c).
  struct Cases {
    std::vector<Signal> negated;
    Hints lemmas;
  };

  CopyIndex copy_of(Lit literal) const { return solver_.copy_of(literal); }
  bool is_false(Lit literal) const { return is_false_[literal] != 0; }
  /// The clause (-played_c, shared part of C, C_c).
  std::vector<Signal> signals_in(Literals clause, CopyIndex copy);
  /// The clause (-played_c, -condition, C_c).
  std::vector<Signal> local_part_under(Signal condition, Literals clause, CopyIndex copy);

  Hint derive_across_copies(Literals clause, std::span<const Hint> premises);
  void falsify(Lit literal, std::uint32_t reason);
  void close_case(std::uint32_t step, CopyIndex copy, Literals clause);
  Hint conclude_across_copies(Literals clause);
  /// From hints that refute the condition where the copy's move is played, the lemma (-condition).
  Hint reduce(Signal condition, CopyIndex copy, std::span<const Hint> hints);

  CircuitQbf& qbf_;
  WideAig& graph_;
  QuantifierLevel level_;
  const LevelRecord& record_;
  const CircuitSolver& solver_;
  ReductionProof& proof_;
  Derivation& lemmas_;
  /// Indexed by copy.
  std::vector<std::optional<Signal>> played_;
  /// These three are indexed by step. A step's clause keeps only the local literals of its `copy`, or of the
  /// copies for which it has an interpolant. Its interpolants are sorted by copy.
  std::vector<Step> steps_;
  Clauses clauses_;
  FlatLists<Interpolant> interpolants_;
  /// The lemmas of `reduce`, by the code of their condition.
  std::unordered_map<std::uint32_t, Hint> reduced_;

  /// The state of unit propagation for the clause being derived. A reason is a step.
  std::vector<Lit> clause_;
  LitMap<std::uint8_t> is_false_;
  std::vector<Lit> falsified_;
  VarMap<std::uint32_t> reasons_;
  std::vector<std::uint8_t> is_visited_;
  std::map<CopyIndex, Cases> cases_;
  /// The hints for the lemma of the shared part of the clause being derived.
  Hints shared_hints_;
};

}  // namespace qwitness
