#include "witness/rup/polarity/proxy_hints.hpp"

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/proof_signals.hpp"
#include "witness/strategy/polarity/guarded_proof.hpp"
#include "witness/strategy/polarity/polarity_circuit.hpp"

namespace qwitness {

ProxyHints::ProxyHints(const PolarityCircuit& circuit, ProofSignals& signals)
    : guarded_(circuit.guarded),
      signals_(signals),
      writer_(signals.writer()),
      links_(circuit.gate_copies, signals) {}

void ProxyHints::offer_downwards(Lit proxy) {
  for (; guarded_.is_guarded(proxy); proxy = guarded_.guard(proxy).inner)
    writer_.offer_gate(signals_.of(proxy));
  links_.offer_link(proxy.var());
}

void ProxyHints::offer_upwards(Lit proxy) {
  for (; guarded_.is_guarded(proxy); proxy = guarded_.guard(proxy).inner) nested_proxies_.push_back(proxy);
  for (; !nested_proxies_.empty(); nested_proxies_.pop_back()) {
    const GuardedProof::Presence& presence = guarded_.presence(guarded_.guard(nested_proxies_.back()));
    for (const Signal gate :
         {presence.via_running, presence.via_premise, presence.has, signals_.of(nested_proxies_.back())})
      writer_.offer_gate(gate);
  }
}

}  // namespace qwitness
