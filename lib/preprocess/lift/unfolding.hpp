#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "preprocess/lift/copied_clause.hpp"
#include "preprocess/lift/sketch.hpp"

namespace qwitness {

/// Makes Herbrand functions for expanded universals, from the lemmas about their copies.
///
/// A lemma that cites such a clause is unfolded into resolution steps, each of which gives a `CopiedClause`.
/// One that has no inner literal left is *cut*: wherever it is false, the universals play its moves, and so
/// it is an ordinary clause again. The function of each universal is the list of these cuts, and false at its
/// end.
class Unfolding {
 public:
  explicit Unfolding(Sketch& sketch) : sketch_(sketch), copies_(sketch) {}

  /// Each signal of an existential variable must be placed in its block.
  void place(Signal variable, std::uint32_t block) { copies_.place(variable, block); }

  /// Like `Sketch::prove`, but the lemma may be stronger, and it and its hints may be of the kind `Copied`.
  Premise derive(Signals clause, Premises& hints);

  /// Begins an expansion. The universal's signal must be open, and is this object's to define from now on.
  void expand(Signal universal, std::uint32_t block);
  Signal copy(Signal literal) { return copies_.copy(literal); }
  /// The clause for this value of the universal that was expanded last.
  Premise instance(Premise clause, bool value);
  /// Ends the lists. Only clauses whose moves are all false can be cited afterwards.
  void close();

 private:
  /// The rest of a universal's list, and the lemmas that the two imply each other.
  struct Tail {
    Signal signal;
    Premise implied = {};
    Premise implies = {};
  };
  /// A clause that was unit or false among the hints of a lemma.
  struct Reason {
    Premise premise;
    Signal unit;
    /// Only for a gate, which has three.
    std::array<Signal, 3> clause = {};
  };

  bool is_open(Premise premise) const {
    return premise.kind() == Premise::Kind::Copied && premise.position() >= first_open_;
  }
  Premise ordinary(Premise premise) const;
  Premise unfold(Signals clause, const Premises& hints);
  void assume_false(Signal signal);
  bool propagate(Premise hint);
  template <class Clause, class SignalOf>
  bool propagate(const Clause& clause, SignalOf signal_of, Reason reason);
  CopiedClause load(const Reason& reason);
  void fit(CopiedClause& clause);
  bool has_inner_literal(const CopiedClause& clause) const;
  Premise keep(CopiedClause clause);
  Premise cut(const CopiedClause& clause);

  Sketch& sketch_;
  Copies copies_;
  std::vector<Tail> tails_;
  std::vector<CopiedClause> clauses_;
  std::size_t first_open_ = 0;
  KeyedVector<Signal, std::uint8_t> is_false_;
  std::vector<Signal> falsified_;
  std::vector<Reason> reasons_;
};

}  // namespace qwitness
