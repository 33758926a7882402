#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "rup/proof_signals.hpp"
#include "strategy/polarity/guarded_proof.hpp"
#include "strategy/polarity/polarity_circuit.hpp"
#include "witness/lemma_writer.hpp"

namespace qwitness {

/// The hints that lead through the gates of a term (see `GuardedProof`).
///
/// Those gates read a function, or the copy of a formula's gate, where a lemma has the variable. A function
/// has its links. For a copy c of the gate variable g, this writes the same two clauses as lemmas, (-g, c)
/// and (g, -c). They follow from the gate's clauses and the lemmas of its inputs.
class TermHints {
 public:
  TermHints(const PolarityCircuit& circuit, ProofSignals& signals);

  /// From a true term to true guards and a true literal.
  void offer_downwards(Lit term);
  /// On from there to a true term of the same literal, given for each guard that a kept parent has that.
  void offer_upwards(Lit term);

 private:
  void link_copy(const Gate& gate, std::span<const Signal> copy, std::size_t& next_clause);
  void offer_link(Var var);

  const GuardedProof& guarded_;
  ProofSignals& signals_;
  LemmaWriter& writer_;
  const Formula& formula_;
  /// For each gate, if there are copies.
  std::vector<std::array<Fact, 2>> copy_links_;
  std::vector<Lit> nested_terms_;
};

}  // namespace qwitness
