#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "circuit/lazy_simulation.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "core/spill.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "sat/circuit_solver.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// Which calls of a `LevelSolver` sweep. `Always` is for tests, whose formulas are too small for a hard call.
enum class Sweeping : std::uint8_t { HardCalls, Always };

/// The abstraction of one quantifier level: a SAT solver that finds the moves of that level's player. It
/// holds *signals*, nodes of the circuit form or their negations, that must be true for the player to win.
///
/// Gates of its own level are encoded. A signal of an earlier level is a cut point, which a clause can use
/// only while the current play makes it true: otherwise it is assumed false. The failed assumptions of a
/// refutation then say which of them the player would have needed. These cut points are the selection
/// variables of clausal abstraction.
///
/// A call that takes long is interrupted for SAT sweeping, since CDCL alone takes exponential time on a miter
/// of two near-identical circuits. The solver proves the equivalences of `find_equivalent_gates` one by one,
/// under the same assumptions, and learns each with those that it rests on. Then the call goes on.
class LevelSolver {
 public:
  /// A signal that was required, or an operand of a required conjunction. The solver's clause that states a
  /// conjunct is labelled, for the proof, by a `Deferred` hint with the conjunct's position.
  struct Conjunct {
    static constexpr std::uint32_t none = UINT32_MAX;
    Signal signal;
    /// The position of the conjunct of which it is an operand.
    std::uint32_t parent;
    /// How many calls of `require` came before the one that brought it.
    std::uint32_t requirement;
  };

  /// Work is added to `ticks`, at about one for each memory access. Both references must outlive this.
  LevelSolver(const CircuitQbf& qbf, QuantifierLevel level, std::uint64_t& ticks, Spill spill,
              Sweeping sweeping);

  /// Adds the constraint that the signal is true. It may read later quantifier levels only with a `copy`,
  /// which numbers the fresh variables that a universal expansion has for those levels.
  void require(Signal signal, CopyIndex copy);

  /// Adds the blocking clause of a cube over the level's variables. It gets no gate, or each proof would pay
  /// for all moves so far.
  void block(Literals cube, Hint reason);

  /// `play` has the moves of the earlier levels. The move must have the `assumed` literals of this level. The
  /// answer may be unknown though the budget is not used up, and the call should then be resumed, by the same
  /// arguments.
  SatSolver::Answer solve(LazySimulation& play, Signals assumed, std::uint64_t most_conflicts,
                          const std::function<bool()>& is_over_budget);
  /// The call that has had no answer will not be resumed.
  void abandon_call();
  /// The values of the level's variables in the model just found.
  std::vector<bool> move();
  /// Signals of earlier levels under which, by this refutation, the player has no move.
  std::vector<Signal> losing_signals(TracedSolver::Refutation refutation) const;

  std::uint64_t bytes() const {
    return solver_.bytes() + sizeof(Conjunct) * conjuncts_.size() + is_required_.bytes();
  }
  TracedSolver& traced() { return solver_.traced(); }
  const CircuitSolver& encoding() const { return solver_; }
  const Conjunct& conjunct(std::size_t position) const { return conjuncts_[position]; }

 private:
  std::vector<Lit> assumptions_for(LazySimulation& play, Signals assumed);
  /// The ticks that a call may take before it is interrupted for sweeping.
  std::uint64_t patience() const;
  void begin_sweeping(LazySimulation& play);
  /// Gives whether the solver has found a move meanwhile.
  bool prove_next_implication(LazySimulation& play, Signals assumed, std::uint64_t most_conflicts);

  const CircuitQbf& qbf_;
  QuantifierLevel level_;
  Sweeping sweeping_;
  std::uint64_t& ticks_;
  CircuitSolver solver_;
  std::vector<Conjunct> conjuncts_;
  /// The pairs of a copy and a signal that are among `conjuncts_`.
  HashIndex is_required_;
  std::uint32_t requirement_count_ = 0;

  /// The work in the current call, which may span several turns. Sweeping starts the count anew.
  std::uint64_t ticks_in_call_ = 0;
  bool has_swept_ = false;
  /// The sweeps after which a call has found a move, or has still taken long. Each doubles `patience`.
  unsigned futile_sweeps_ = 0;
  /// The pairs of signals that sweeping says cannot both be true. The next to be proved is last.
  std::vector<std::array<Signal, 2>> to_refute_;
  unsigned unproved_implications_ = 0;
};

}  // namespace qwitness
