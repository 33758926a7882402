#include "witness/rup/copy_lemmas.hpp"

#include <cstddef>
#include <span>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/proof_signals.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

CopyLemmas::CopyLemmas(const FlatLists<Signal>& copies, ProofSignals& signals)
    : signals_(signals), writer_(signals.writer()), formula_(signals.proof().game().formula()) {
  std::size_t next_clause = 0;
  for (std::size_t gate = 0; gate < copies.size(); ++gate)
    link_copy(formula_.gates[gate], copies[gate], next_clause);
}

void CopyLemmas::link_copy(const Gate& gate, std::span<const Signal> copy, std::size_t& next_clause) {
  Clauses clauses;
  add_gate_clauses(gate, clauses);
  const auto offer_clauses = [&] {
    for (std::size_t k = 0; k < clauses.size(); ++k)
      signals_.offer(writer_.goal_clause(next_clause + k), clauses[k]);
  };
  const auto offer_inputs = [&] {
    for (const Lit input : gate.inputs) offer_link(input.var());
  };
  const bool is_conjunction = gate.kind == Gate::Kind::And;
  const auto offer_copy = [&](Signal part) {
    return is_conjunction ? writer_.offer_gate(part) : writer_.offer_ite(part);
  };
  const auto from_variable = [&] {
    offer_clauses();
    offer_inputs();
    for (const Signal part : copy) offer_copy(part);
  };
  const auto from_copy = [&] {
    // The gates of an XOR or ITE propagate only once its first input has a value.
    offer_inputs();
    for (auto part = copy.rbegin(); part != copy.rend(); ++part) offer_copy(*part);
    offer_inputs();
    offer_clauses();
  };
  const Signal variable = input_of(gate.output);
  const Signal value = writer_.strategy().signal(gate.output);
  // A conjunction needs no case split. An XOR or ITE is split on its first input.
  const Signal condition = is_conjunction ? always_false : input_of(gate.inputs.front());
  copy_links_.push_back({writer_.prove_by_cases({~variable, value}, condition, from_variable),
                         writer_.prove_by_cases({variable, ~value}, condition, from_copy)});
  next_clause += clauses.size();
}

void CopyLemmas::offer_link(Var var) {
  if (formula_.prefix.contains(var)) return writer_.offer_link(var);
  if (copy_links_.empty()) return;
  for (const Fact& link : copy_links_[index(var) - formula_.prefix.size()]) writer_.offer(link);
}

}  // namespace qwitness
