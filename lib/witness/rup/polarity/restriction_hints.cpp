#include "witness/rup/polarity/restriction_hints.hpp"

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/proof_signals.hpp"
#include "witness/strategy/polarity/polarity_circuit.hpp"
#include "witness/strategy/polarity/restricted_proof.hpp"

namespace qwitness {

EffectiveLiteralHints::EffectiveLiteralHints(const PolarityCircuit& circuit, ProofSignals& signals)
    : restricted_(circuit.restricted),
      signals_(signals),
      writer_(signals.writer()),
      links_(circuit.gate_copies, signals) {}

void EffectiveLiteralHints::offer_downwards(Lit effective) {
  for (; restricted_.is_guarded(effective); effective = restricted_.guard(effective).inner)
    writer_.offer_gate(signals_.of(effective));
  links_.offer_link(effective.var());
}

void EffectiveLiteralHints::offer_upwards(Lit effective) {
  for (; restricted_.is_guarded(effective); effective = restricted_.guard(effective).inner)
    nested_.push_back(effective);
  for (; !nested_.empty(); nested_.pop_back()) {
    const RestrictedProof::ContainsGates& gates = restricted_.gates_of(restricted_.guard(nested_.back()));
    for (const Signal gate :
         {gates.via_running, gates.via_premise, gates.contains, signals_.of(nested_.back())})
      writer_.offer_gate(gate);
  }
}

}  // namespace qwitness
