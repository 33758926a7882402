#include "engines/bdd/composition_lemmas.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "bdd/bdd.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/literal.hpp"
#include "engines/bdd/bdd_lemmas.hpp"
#include "engines/bdd/bdd_program.hpp"
#include "engines/bdd/bucket_elimination.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {
namespace {

/// The gates that the signals read, each in the polarities in which it is read, and after its operands.
std::vector<Signal> gates_by_polarity(const WideAig& graph, Signals wanted) {
  KeyedVector<Signal, std::uint8_t> is_seen(2 * graph.node_count());
  std::vector<Signal> gates;
  for (std::vector<Signal> pending(wanted.begin(), wanted.end()); !pending.empty();) {
    const Signal signal = pending.back();
    pending.pop_back();
    if (!graph.is_gate(signal) || std::exchange(is_seen[signal], 1) != 0) continue;
    gates.push_back(signal);
    for (const Signal operand : graph.operands(signal)) pending.push_back(operand ^ signal.negative());
  }
  std::ranges::sort(gates);
  return gates;
}

}  // namespace

KeyedVector<Signal, Hint> prove_composition(const WideAig& graph, const BucketElimination& elimination,
                                            Signals wanted, const CiteScope& cite_scope, BddLemmas& bdds,
                                            Derivation& lemmas) {
  const BddProgram& program = elimination.program();
  KeyedVector<Signal, Hint> implies_bdd(2 * graph.node_count());
  Hints hints;
  for (const Signal gate : gates_by_polarity(graph, wanted)) {
    const std::uint32_t own = elimination.term_of(gate).instruction;
    const bool is_scope = program.instructions()[own].kind == BddProgram::Instruction::Kind::Exists;
    const std::uint32_t last = is_scope ? own - 1 : own;
    const std::size_t conjunctions = graph.operands(gate).size() - 1;
    const auto cite_operands = [&] {
      for (const Signal operand : graph.operands(gate))
        hints.push_back(implies_bdd[operand ^ gate.negative()]);
    };
    hints.clear();
    if (gate.negative()) {
      // Truth goes from the gate's BDD down the chain of conjunctions, to the operands, and up to the gate.
      if (is_scope) cite_scope(own, hints);
      for (std::uint32_t i = last; i + conjunctions > last; --i) {
        for (const BddTerm part : {program.instructions()[i].first, program.instructions()[i].second})
          hints.push_back(bdds.refute({program[{i}], ~program[part]}));
      }
      cite_operands();
      hints.push_back(long_clause(graph, gate));
    } else {
      hints.push_back(binary_clauses(graph, gate));
      cite_operands();
      for (auto i = static_cast<std::uint32_t>(last + 1 - conjunctions); i <= last; ++i) {
        const BddProgram::Instruction& instruction = program.instructions()[i];
        hints.push_back(
            bdds.refute({program[instruction.first], program[instruction.second], ~program[{i}]}));
      }
      if (is_scope) cite_scope(own, hints);
    }
    implies_bdd[gate] = lemmas.add({~gate, bdds.signal(program[elimination.term_of(gate)])}, hints);
  }
  return implies_bdd;
}

}  // namespace qwitness
