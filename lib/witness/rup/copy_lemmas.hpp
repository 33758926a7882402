#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/proof_signals.hpp"

namespace qwitness {

/// The RUP lemmas (-g, c) and (g, -c), for each Tseitin variable g of a QCIR formula and its *copy* c.
///
/// A strategy's circuit cannot read g, which is no move of a player. Where it needs the value, it computes
/// the formula's gate again from the players' variables, and that is the copy (see `copy_gates`). The
/// *validation formula*, which the RUP proof refutes, says that some play beats the circuit. It has the
/// Tseitin clauses of g as its first clauses (`goal_clause` gives their ids), and the gates of c, but nothing
/// that says that the two are equal. These lemmas do, by induction over the formula's gates: each follows
/// from those clauses and the lemmas of the gate's inputs.
///
/// The validation formula ties each variable v of the winner to its function f by the *links* (-v, f) and (v,
/// -f). These lemmas do that job for g. To *offer* a clause is to propose it as the next LRAT hint of the
/// lemma that is being written. `LemmaWriter` cites it only if it is unit or false.
class CopyLemmas {
 public:
  /// Writes all the lemmas. `copies` is the result of `copy_gates`, or empty.
  CopyLemmas(const FlatLists<Signal>& copies, ProofSignals& signals);

  /// Offers the two clauses that tie the variable to its function or its copy, if it has one.
  void offer_link(Var var);

 private:
  /// Proves the two lemmas of one gate. `next_clause` is the position of its first Tseitin clause in the
  /// validation formula, and moves past its last.
  void link_copy(const Gate& gate, std::span<const Signal> copy, std::size_t& next_clause);

  ProofSignals& signals_;
  LemmaWriter& writer_;
  const Formula& formula_;
  /// The two lemmas of each gate of the formula.
  std::vector<std::array<Fact, 2>> copy_links_;
};

}  // namespace qwitness
