#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/play.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "sat/sat_solver.hpp"
#include "sat/traced_solver.hpp"

namespace qwitness {

/// Numbers the expansions of a solver, from 1. Each has its own copy of the later levels.
enum class CopyIndex : std::uint32_t { None = 0 };

/// Finds the moves of one level. It holds signals that must be true for its player to win, as clauses.
///
/// Gates of its level are encoded in the directions that are needed (Plaisted and Greenbaum 1986). A signal
/// of an earlier level is a plain variable, and is assumed false while the play has it so. A refutation then
/// says which of those the player would have needed.
class LevelSolver {
 public:
  /// What a variable of the SAT solver stands for.
  struct Meaning {
    Node node;
    CopyIndex copy;
  };
  /// A signal that was required, or an operand of such a conjunction.
  struct Demand {
    static constexpr std::uint32_t none = UINT32_MAX;

    Signal signal;
    std::uint32_t conjunction;
    /// How many calls of `require` came before.
    std::uint32_t requirement;
  };
  /// Why the SAT solver has a clause.
  struct Source {
    enum class Kind : std::uint8_t { Demand, Gather, Operand };
    Kind kind;
    /// Of the demand, or the gate's node.
    std::uint32_t position;
    Signal operand = {};
  };

  LevelSolver(const Board& board, Level level);

  /// The signal may read later levels only if it has a copy for them.
  void require(Signal signal, CopyIndex copy, std::uint64_t& ticks);
  SatSolver::Answer solve(Play& play, std::uint64_t& ticks, const std::function<bool()>& is_over_budget);
  /// The values of the level's variables in the model just found.
  std::vector<bool> move();

  TracedSolver& traced() { return solver_; }
  /// Signals of earlier levels under which the player has no move.
  std::vector<Signal> losing_signals(TracedSolver::Refutation refutation) const;
  const Meaning& meaning(Var var) const { return meanings_[var]; }
  Signal signal(Lit literal) const { return Signal(meanings_[literal.var()].node, literal.negative()); }
  const Source& source(std::size_t given_clause) const { return sources_[given_clause]; }
  const Demand& demand(std::size_t position) const { return demands_[position]; }
  std::size_t variable_count() const { return meanings_.size(); }

 private:
  Lit literal_of(Signal signal, CopyIndex copy);
  /// The literal, for a clause. It will imply its signal.
  Lit use(Signal signal, CopyIndex copy);
  void add_disjunction(Signal negated_gate, CopyIndex copy, const Source& source);
  void add_clause(const Source& source);
  void encode_pending();

  const Board& board_;
  const WideAig& graph_;
  Level level_;
  TracedSolver solver_;
  HashIndex variables_;
  VarMap<Meaning> meanings_;
  LitMap<std::uint8_t> is_used_;
  /// The literals of earlier levels that clauses have.
  std::vector<Lit> interface_;
  std::vector<Lit> pending_;
  HashIndex demanded_;
  std::vector<Demand> demands_;
  std::uint32_t requirement_count_ = 0;
  std::vector<Source> sources_;
  std::vector<Lit> clause_;
};

}  // namespace qwitness
