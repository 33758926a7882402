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
  /// Derives the empty clause from the goal clauses, the gates and the links. It owns whatever it needs, but
  /// for the strategy, which the writer has. If it is empty, only a search can validate the circuit.
  std::function<void(LemmaWriter&)> lemmas = {};
  /// The positions of the goal clauses that the lemmas may cite, if those are known. Lifting a refutation
  /// then skips the steps that lead only to other clauses.
  std::optional<std::vector<std::uint32_t>> cited_goals = {};
};

/// The witness whose lemmas are a stored refutation, over the signals of the strategy's AIG.
Witness witness_of(Strategy strategy, Derivation refutation);

/// Sends the lemmas of the witness to the sink, in the numbers of its validation CNF. The places are those of
/// the layout, with helper gates, from which the CNF was made. The caller finishes the sink.
void write_lemmas(const Witness& witness, NodeMap<Signal> places, const Cnf& cnf, LemmaSink& sink);

}  // namespace qwitness
