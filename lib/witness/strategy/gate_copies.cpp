#include "witness/strategy/gate_copies.hpp"

#include <cassert>
#include <cstddef>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

Signal build_choice(const Gate& gate, Strategy& strategy) {
  assert(gate.kind != Gate::Kind::And);
  const auto input = [&](std::size_t i) { return strategy.signal(gate.inputs[i]); };
  return gate.kind == Gate::Kind::Xor ? strategy.aig.create_ite(input(0), ~input(1), input(1))
                                      : strategy.aig.create_ite(input(0), input(1), input(2));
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
      output = build_choice(gate, strategy);
      copies.push(output);
    }
    copies.close();
    strategy.signals[gate.output.var()] = output ^ gate.output.negative();
  }
  return copies;
}

}  // namespace qwitness
