#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

/// A claim that a player wins, with all that it takes to judge it: the winner's circuit, and a RUP proof that
/// no play beats that circuit. Every way to an answer ends in a witness, and validation takes nothing else.
/// No part of it is trusted, so a bug in its maker can cost an answer but never give a wrong one.
struct Witness {
  Strategy strategy;
  /// Writes the RUP proof. That refutes the *validation CNF*, which consists of the *goal clauses*, by which
  /// the opponent wins the play (see `goal_clauses`), the Tseitin clauses of the gates, and the *links*,
  /// which equate each variable of the winner with its function. The callable owns whatever it needs, but for
  /// the strategy, which the writer has. If it is empty, only a search can validate the circuit.
  std::function<void(LemmaWriter&)> lemmas = {};
  /// The positions of the goal clauses that the lemmas may cite, if those are known. When a refutation is
  /// lifted back through preprocessing, the steps that lead only to other clauses are then skipped.
  std::optional<std::vector<std::uint32_t>> cited_goals = {};
};

/// The witness whose lemmas are a stored refutation, over the signals of the strategy's AIG.
Witness witness_of(Strategy strategy, Derivation refutation);

/// Sends the lemmas of the witness to the sink, in the numbers of its validation CNF. `places` gives the
/// variable of the CNF for each node of the AIG. It is `Layout::places` of the layout, with helper gates,
/// from which the CNF was made. The caller finishes the sink.
void write_lemmas(const Witness& witness, NodeMap<Signal> places, const Cnf& cnf, LemmaSink& sink);

}  // namespace qwitness
