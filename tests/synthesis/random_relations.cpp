#include "tests/synthesis/random_relations.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "circuit/netlist.hpp"
#include "circuit/simulation.hpp"
#include "core/formatted.hpp"
#include "tests/support/qbf.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

bool is_true_in(std::uint64_t values, int literal) {
  return ((values >> std::abs(literal)) % 2 == 1) == (literal > 0);
}

/// Some outputs are gates, in full or one-sided. The clauses are often local, so that parts arise.
Relation relation_of_clauses(Random& random, int inputs, int outputs) {
  const int variables = inputs + outputs;
  Qbf qbf;
  for (int variable = 1; variable <= variables; ++variable)
    qbf.prefix.push_back({variable, variable <= inputs});
  const auto literal_below = [&](int bound) { return random.sign() * random.between(1, bound - 1); };
  for (int gate = std::max(inputs, 1) + 1; gate <= variables; ++gate) {
    const int out = random.sign() * gate;
    const int a = literal_below(gate);
    const int b = literal_below(gate);
    const std::size_t kind = random.below(6);
    if (kind <= 1) qbf.clauses.insert(qbf.clauses.end(), {{-out, a}, {-out, b}});
    if (kind == 1) qbf.clauses.push_back({out, -a, -b});
    if (kind == 2)
      qbf.clauses.insert(qbf.clauses.end(), {{out, a, b}, {out, -a, -b}, {-out, a, -b}, {-out, -a, b}});
  }
  const bool is_local = inputs > 0 && outputs > 0 && random.one_in(3);
  for (int count = random.between(0, 2 * variables); count > 0; --count) {
    Numbers& clause = qbf.clauses.emplace_back();
    if (is_local) clause.push_back(random.sign() * random.between(inputs + 1, variables));
    for (int size = random.one_in(20) ? random.between(0, 1) : random.between(2, 4); size > 0; --size)
      clause.push_back(literal_below((is_local ? inputs : variables) + 1));
  }
  random.shuffle(qbf.clauses);
  return {inputs, outputs, qbf.text(), [qbf](std::uint64_t values) { return qbf.is_satisfied_by(values); }};
}

Relation relation_of_gates(Random& random, int inputs, int outputs) {
  static constexpr std::array<const char*, 4> kinds{"and", "or", "xor", "ite"};
  const int variables = inputs + outputs;
  const int last = variables + random.between(1, 30);
  std::string text;
  for (int variable = 1; variable <= variables; ++variable)
    text += formatted("{}({})|", variable <= inputs ? "forall" : "exists", variable);
  text += formatted("output({})|", last);
  std::vector<std::pair<std::size_t, Numbers>> gates;
  for (int gate = variables + 1; gate <= last; ++gate) {
    const std::size_t kind = gate == last ? 0 : random.below(4);
    Numbers operands(kind < 2 ? static_cast<std::size_t>(random.between(gate == last ? 2 : 0, 4)) : kind);
    for (int& operand : operands)
      operand = random.sign() * random.between(random.one_in(2) ? 1 : std::max(1, gate - 6), gate - 1);
    text += formatted("{} = {}({})|", gate, kinds.at(kind), fmt::join(operands, ", "));
    gates.emplace_back(kind, operands);
  }
  return {inputs, outputs, text, [gates, variables](std::uint64_t values) {
            int gate = variables;
            for (const auto& [kind, operands] : gates) {
              const auto is_true = [&](int literal) { return is_true_in(values, literal); };
              const auto count = static_cast<std::size_t>(std::ranges::count_if(operands, is_true));
              const std::array results{count == operands.size(), count > 0, count == 1,
                                       kind == 3 && is_true(operands[is_true(operands[0]) ? 1 : 2])};
              values |= static_cast<std::uint64_t>(results.at(kind)) << ++gate;
            }
            return is_true_in(values, gate);
          }};
}

}  // namespace

RandomQaiger::RandomQaiger(Random& random, int variables, const std::function<int(int)>& level_of) {
  const int last = variables + random.between(0, 40);
  std::vector<int> numbers(static_cast<std::size_t>(last) + 3);
  std::iota(numbers.begin(), numbers.end(), 1);
  random.shuffle(numbers);
  // Literals count as in AIGER, before the nodes get their numbers for the file.
  const auto in_file = [&](int literal) {
    return literal < 2 ? literal : 2 * numbers[static_cast<std::size_t>(literal / 2)] + literal % 2;
  };
  std::vector<std::array<int, 2>> gates;
  std::vector<std::string> lines;
  for (int gate = variables + 1; gate <= last; ++gate) {
    const int least = random.one_in(30) ? 0 : 2;
    const int near = random.between(std::max(least, 2 * gate - 8), 2 * gate - 1);
    gates.push_back({near | (random.one_in(2) ? 1 : 0), random.between(least, 2 * gate - 1)});
    lines.push_back(
        formatted("{} {} {}|", in_file(2 * gate), in_file(gates.back()[0]), in_file(gates.back()[1])));
  }
  random.shuffle(lines);
  const int output = random.one_in(20) ? random.between(0, 2 * last) : 2 * last + (random.one_in(3) ? 1 : 0);
  Numbers order(static_cast<std::size_t>(variables));
  std::iota(order.begin(), order.end(), 1);
  random.shuffle(order);
  text = formatted("aag {} {} 0 1 {}|", numbers.size(), variables, gates.size());
  for (const int variable : order) text += formatted("{}|", in_file(2 * variable));
  text += formatted("{}|{}", in_file(output), fmt::join(lines, ""));
  for (std::size_t i = 0; i < order.size(); ++i)
    text += formatted("i{} {} {}|", i, level_of(order[i]), order[i]);
  holds = [gates, variables, output](std::uint64_t values) {
    const auto is_true = [&](int literal) {
      return static_cast<int>((values >> literal / 2) % 2) != literal % 2;
    };
    int gate = variables;
    for (const auto& [left, right] : gates)
      values |= static_cast<std::uint64_t>(is_true(left) && is_true(right)) << ++gate;
    return is_true(output);
  };
}

Relation random_relation(Random& random) {
  const int inputs = random.one_in(30) ? 0 : random.between(1, 5);
  const int outputs = inputs > 0 && random.one_in(30) ? 0 : random.between(1, 7);
  if (random.one_in(2)) return relation_of_clauses(random, inputs, outputs);
  if (random.one_in(2)) return relation_of_gates(random, inputs, outputs);
  const RandomQaiger circuit(random, inputs + outputs,
                             [&](int variable) { return variable <= inputs ? 1 : 2; });
  return {inputs, outputs, circuit.text, circuit.holds};
}

bool Relation::has_solution(std::uint64_t input) const {
  for (std::uint64_t output = 0; output >> outputs == 0; ++output) {
    if (holds(input | output << (inputs + 1))) return true;
  }
  return false;
}

bool Relation::is_total() const {
  for (std::uint64_t input = 0; input >> (inputs + 1) == 0; input += 2) {
    if (!has_solution(input)) return false;
  }
  return true;
}

bool Relation::is_realised_by(const Netlist& circuit) const {
  const auto bit_of = [](const Netlist::Pin& pin) {
    return std::uint64_t{1} << std::stoi(pin.symbol.substr(pin.symbol.find(' ') + 1));
  };
  std::uint64_t lacking = ((std::uint64_t{1} << outputs) - 1) << (inputs + 1);
  for (const Netlist::Pin& pin : circuit.outputs) lacking &= ~bit_of(pin);
  for (std::uint64_t input = 0; input >> (inputs + 1) == 0; input += 2) {
    if (!has_solution(input)) continue;
    std::vector<bool> given;
    for (const Netlist::Pin& pin : circuit.inputs) given.push_back((input & bit_of(pin)) != 0);
    const std::vector<bool> results = simulate(circuit, given);
    std::uint64_t values = input;
    for (std::size_t i = 0; i < results.size(); ++i) values |= results[i] ? bit_of(circuit.outputs[i]) : 0;
    for (std::uint64_t chosen = lacking;; chosen = (chosen - 1) & lacking) {
      if (!holds(values | chosen)) return false;
      if (chosen == 0) break;
    }
  }
  return true;
}

}  // namespace qwitness::testing
