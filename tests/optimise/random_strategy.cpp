#include "tests/optimise/random_strategy.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/simulation.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "tests/support/loading.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"
#include "witness/recording.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness::testing {
namespace {

/// Mostly reads recent signals, which makes the circuit deep and full of reconvergence.
Signal add_random_gate(Random& random, const std::vector<Signal>& signals, Aig& aig) {
  const auto pick = [&] {
    const std::size_t span = random.one_in(3) ? signals.size() : std::min<std::size_t>(signals.size(), 6);
    return signals[signals.size() - 1 - random.below(span)] ^ random.one_in(2);
  };
  const Signal a = pick();
  const Signal b = pick();
  if (random.one_in(2)) return aig.create_and(a, b);
  return aig.create_ite(a, b, random.one_in(2) ? ~b : pick());
}

}  // namespace

RandomStrategy::RandomStrategy(Random& random, bool has_freedom) {
  constexpr int blocks = 3;
  const int outputs_per_block = random.between(1, 2);
  const int block_size = 2 + outputs_per_block;
  for (int variable = 1; variable <= blocks * block_size; ++variable)
    qbf.prefix.push_back({variable, (variable - 1) % block_size < 2});

  Aig aig(qbf.prefix.size());
  std::vector<Signal> signals;
  std::vector<int> inputs;
  VarMap<Signal> functions;
  for (const auto [variable, universal] : qbf.prefix) {
    if (universal) {
      inputs.push_back(variable);
      functions.push_back(signals.emplace_back(Aig::input(functions.size())));
      continue;
    }
    for (int gates = random.between(0, 5 * static_cast<int>(inputs.size())); gates > 0; --gates) {
      if (const Signal gate = add_random_gate(random, signals, aig); !gate.is_constant())
        signals.push_back(gate);
    }
    functions.push_back(signals.back() ^ random.one_in(2));
    for (unsigned row = 0; row < 1U << inputs.size(); ++row) {
      std::vector<bool> values(qbf.prefix.size());
      Numbers clause;
      for (std::size_t i = 0; i < inputs.size(); ++i) {
        const bool value = values[static_cast<std::size_t>(inputs[i] - 1)] = (row >> i) % 2 == 1;
        clause.push_back(value ? -inputs[i] : inputs[i]);
      }
      clause.push_back(Evaluation(aig, values).is_true(functions.back()) ? variable : -variable);
      if (row == 0 || !has_freedom || random.one_in(2)) qbf.clauses.push_back(clause);
    }
  }
  formula = parse_formula(qbf.text());
  Strategy strategy(formula, Player::Exists);
  // The strategy's AIG has further inputs, so the gates get other numbers there.
  NodeMap<Signal> copies{always_false};
  const auto copy_of = [&](Signal signal) { return copies[signal.node()] ^ signal.negative(); };
  for (std::size_t i = 0; i < aig.input_count(); ++i) copies.push_back(Aig::input(i));
  for (const Node gate : aig.gates())
    copies.push_back(
        strategy.aig.create_and(copy_of(aig.operands(gate).left), copy_of(aig.operands(gate).right)));
  for (const Var var : strategy.winner_variables()) strategy.signals[var] = copy_of(functions[var]);
  witness = witness_of(strategy, record_lemmas({strategy}).value());
}

std::vector<std::uint64_t> truth_tables(const Strategy& strategy) {
  NodeMap<std::uint64_t> inputs(strategy.aig.input_count() + 1);
  unsigned bit = 0;
  for (const Var var : strategy.formula->prefix.variables()) {
    if (strategy.has_function(var)) continue;
    for (unsigned row = 0; row < 64; ++row)
      inputs[input_of(Lit(var)).node()] |= std::uint64_t{(row >> bit) % 2} << row;
    ++bit;
  }
  const NodeMap<std::uint64_t> values = simulate_words(strategy.aig, std::move(inputs));
  std::vector<std::uint64_t> tables;
  for (const Signal function : strategy.functions())
    tables.push_back(function.negative() ? ~values[function.node()] : values[function.node()]);
  return tables;
}

void require_valid_and_winning(const Witness& witness, const Qbf& qbf) {
  const Certified certified =
      certify({witness, std::nullopt}, {.validate = {.search = SearchPolicy::Forbid}});
  REQUIRE(circuit_wins(qbf, certified.certificate(), witness.strategy.winner == Player::Exists));
}

}  // namespace qwitness::testing
