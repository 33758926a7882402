#include "witness/strategy/gate_copies.hpp"

#include <cassert>
#include <cstddef>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

Signal build_xor_or_ite(const Gate& gate, Strategy& strategy) {
  assert(gate.kind != Gate::Kind::And);
  return strategy.aig.create_xor_or_ite(gate, [&](Lit input) { return strategy.signal(input); });
}

FlatLists<Signal> copy_gates(Strategy& strategy) {
  FlatLists<Signal> copies;
  for (const Gate& gate : strategy.formula->gates) {
    Signal output = always_true;
    if (gate.kind == Gate::Kind::And) {
      for (const Lit input : gate.inputs) {
        output = strategy.aig.create_and(output, strategy.signal(input));
        copies.push(output);
      }
    } else {
      output = build_xor_or_ite(gate, strategy);
      copies.push(output);
    }
    copies.close();
    strategy.signals[gate.output.var()] = output ^ gate.output.negative();
  }
  return copies;
}

}  // namespace qwitness
