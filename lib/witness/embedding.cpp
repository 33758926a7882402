#include "witness/embedding.hpp"

#include <functional>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

Embedding::Embedding(const Strategy& inner, const std::function<Signal(Var)>& signal_for, Aig& outer)
    : copies_(inner.aig.node_count()) {
  const Embedding& copy_of = *this;
  for (const Var var : first_variables(inner.aig.input_count())) {
    if (!inner.has_function(var)) copies_[input_of(Lit(var)).node()] = signal_for(var);
  }
  for (const Node gate : inner.aig.gates())
    copies_[gate] =
        outer.create_and(copy_of(inner.aig.operands(gate).left), copy_of(inner.aig.operands(gate).right));
  // No gate reads the inputs of the winner's variables, so they can be mapped last, to their functions.
  for (const Var var : inner.formula->prefix.variables()) {
    if (inner.has_function(var)) copies_[input_of(Lit(var)).node()] = copy_of(inner.signals[var]);
  }
}

}  // namespace qwitness
