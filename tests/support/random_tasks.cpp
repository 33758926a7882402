#include "tests/support/random_tasks.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "core/formatted.hpp"
#include "tests/support/lifting.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

/// A clause for most rows of a truth table. The inputs may stand anywhere in the prefix, or be the output.
void add_table(Qbf& qbf, int output, Random& random) {
  Numbers inputs(random.below(3) + 1);
  for (int& input : inputs) input = random.between(1, random.one_in(8) ? qbf.largest_variable() : output - 1);
  const int kept_sign = random.one_in(4) ? random.sign() : 0;
  for (unsigned row = 0; row < 1U << inputs.size(); ++row) {
    const int sign = random.sign();
    if (sign == -kept_sign || random.one_in(20)) continue;
    Numbers& clause = qbf.clauses.emplace_back(Numbers{sign * output});
    for (std::size_t i = 0; i < inputs.size(); ++i)
      clause.push_back((row >> i) % 2 == 0 ? inputs[i] : -inputs[i]);
  }
}

Qbf random_tables(Random& random) {
  Qbf qbf = random_game(random);
  qbf.clauses.resize(random.below(qbf.clauses.size() / 2) + 1);
  for (const auto& [variable, is_universal] : qbf.prefix) {
    if (variable > 1 && !is_universal && random.one_in(2)) add_table(qbf, variable, random);
  }
  random.shuffle(qbf.clauses);
  return qbf;
}

/// Wide blocks and even clauses, as in the model of Chen and Interian, which need the most refinements.
Qbf random_wide_blocks(Random& random) {
  Qbf qbf;
  const int blocks = random.between(2, 5);
  const int width = 12 / blocks;
  for (int i = 0; i < blocks * width; ++i) qbf.prefix.push_back({i + 1, (blocks - i / width) % 2 == 0});
  for (int count = random.between(8, 60); count > 0; --count) {
    Numbers& clause = qbf.clauses.emplace_back();
    for (int block = 0; block < blocks; ++block) {
      for (int more = block + 1 == blocks ? random.between(2, 3) : random.between(0, 2); more > 0; --more)
        clause.push_back(random.sign() * (block * width + random.between(1, width)));
    }
  }
  return qbf;
}

}  // namespace

Qbf random_task_for_engines(Random& random) {
  switch (random.below(4)) {
    case 0: return random_qbf(random, {.gates = random.one_in(2)});
    case 1: return random_game(random);
    case 2: return random_tables(random);
    default: return random_wide_blocks(random);
  }
}

RandomCircuit::RandomCircuit(Random& random, bool has_one_block) : is_universal{random.one_in(2)} {
  for (int more = random.between(0, 9); more > 0; --more)
    is_universal.push_back(is_universal.back() != (!has_one_block && random.one_in(2)));
  const auto variables = static_cast<int>(is_universal.size());
  int nodes = variables;
  for (int count = random.between(0, 30); count > 0; --count, ++nodes) {
    Gate& gate = gates.emplace_back(Gate{static_cast<Kind>(random.below(4)), {}});
    gate.inputs.resize(gate.kind == Kind::Xor   ? 2
                       : gate.kind == Kind::Ite ? 3
                                                : random.below(4) + (random.one_in(9) ? 0 : 1));
    for (int& input : gate.inputs)
      input = random.sign() * (random.one_in(3) ? random.between(1, variables)
                                                : random.between(std::max(1, nodes - 4), nodes));
  }
  output = random.sign() * nodes;
}

std::string RandomCircuit::text() const {
  constexpr std::array names{"and", "or", "xor", "ite"};
  std::string text;
  std::size_t node = 0;
  for (const bool universal : is_universal)
    text += formatted("{}({})|", universal ? "forall" : "exists", ++node);
  text += formatted("output({})", output);
  for (const Gate& gate : gates)
    text += formatted("|{} = {}({})", ++node, names.at(static_cast<std::size_t>(gate.kind)),
                      fmt::join(gate.inputs, ", "));
  return text;
}

bool RandomCircuit::is_true(std::size_t played, std::uint64_t values) const {
  if (played < is_universal.size()) {
    const bool if_false = is_true(played + 1, values);
    return if_false != is_universal[played] ? if_false
                                            : is_true(played + 1, values | std::uint64_t{2} << played);
  }
  const auto holds = [&](int literal) { return ((values >> std::abs(literal)) % 2 == 1) == (literal > 0); };
  for (const auto& [kind, inputs] : gates) {
    const bool value = kind == Kind::And   ? std::ranges::all_of(inputs, holds)
                       : kind == Kind::Or  ? std::ranges::any_of(inputs, holds)
                       : kind == Kind::Xor ? holds(inputs[0]) != holds(inputs[1])
                                           : holds(inputs[holds(inputs[0]) ? 1 : 2]);
    values |= std::uint64_t{value ? 1U : 0U} << ++played;
  }
  return holds(output);
}

bool RandomCircuit::is_won_by(const Netlist& strategy, bool claims_truth) const {
  std::vector<Qbf::Quantified> prefix;
  for (const bool universal : is_universal)
    prefix.push_back({static_cast<int>(prefix.size()) + 1, universal});
  return circuit_wins(
      prefix, [&](std::uint64_t values) { return is_true(is_universal.size(), values); }, strategy,
      claims_truth);
}

}  // namespace qwitness::testing
