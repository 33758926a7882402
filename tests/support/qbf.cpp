#include "tests/support/qbf.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "circuit/simulation.hpp"
#include "core/formatted.hpp"
#include "tests/support/seeded.hpp"

namespace qwitness::testing {
namespace {

bool value_of(int literal, std::uint64_t assignment) {
  return ((assignment >> std::abs(literal) & 1) != 0) == (literal > 0);
}

std::uint64_t bit(int variable) {
  return std::uint64_t{1} << variable;
}

void add_random_gate(Random& random, Qbf& formula, int variables) {
  const int number = random.between(1, variables);
  const auto input = [&] {
    return random.sign() * random.between(1, random.one_in(8) ? variables : std::max(1, number - 1));
  };
  const int g = random.sign() * number;
  const int a = input();
  const int b = input();
  const int c = random.one_in(2) ? -b : input();
  const std::vector<std::vector<Numbers>> kinds{{{-g, a}, {-g, b}, {g, -a, -b}},
                                                {{-g, a}, {-g, b, c}},
                                                {{-g, a, b}},
                                                {{-g, -a, b}, {-g, a, c}, {g, -a, -b}, {g, a, -c}}};
  const std::vector<Numbers>& clauses = random.pick(kinds);
  formula.clauses.insert(formula.clauses.end(), clauses.begin(), clauses.end());
}

}  // namespace

std::string Qbf::prefix_text() const {
  std::string text;
  for (const auto [variable, universal] : prefix)
    text += (universal ? "a " : "e ") + std::to_string(variable) + " 0\n";
  return text;
}

std::string Qbf::text() const {
  std::string text = "p cnf " + std::to_string(largest_variable()) + " " + std::to_string(clauses.size()) +
                     "\n" + prefix_text();
  for (const Numbers& clause : clauses) {
    for (const int literal : clause) text += std::to_string(literal) + " ";
    text += "0\n";
  }
  return text;
}

int Qbf::largest_variable() const {
  int largest = 0;
  for (const Quantified& entry : closed_prefix()) largest = std::max(largest, entry.variable);
  return largest;
}

std::vector<Qbf::Quantified> Qbf::closed_prefix() const {
  std::set<int> free;
  for (const Numbers& clause : clauses) {
    for (const int literal : clause) free.insert(std::abs(literal));
  }
  for (const Quantified& entry : prefix) free.erase(entry.variable);
  std::vector<Quantified> closed = prefix;
  for (const int variable : free) closed.insert(closed.begin(), {.variable = variable, .universal = false});
  return closed;
}

std::vector<Numbers> Qbf::matrix() const {
  std::vector<Numbers> kept = clauses;
  std::erase_if(kept, [](const Numbers& clause) {
    return std::ranges::any_of(clause,
                               [&](int literal) { return std::ranges::count(clause, -literal) != 0; });
  });
  return kept;
}

bool Qbf::is_satisfied_by(std::uint64_t assignment) const {
  return std::ranges::all_of(clauses, [&](const Numbers& clause) {
    return std::ranges::any_of(clause, [&](int literal) { return value_of(literal, assignment); });
  });
}

bool Qbf::is_true() const {
  const std::vector<Quantified> closed = closed_prefix();
  const std::function<bool(std::size_t, std::uint64_t)> play = [&](std::size_t next,
                                                                   std::uint64_t assignment) {
    if (next == closed.size()) return is_satisfied_by(assignment);
    const bool first = play(next + 1, assignment);
    return first != closed[next].universal ? first : play(next + 1, assignment | bit(closed[next].variable));
  };
  return play(0, 0);
}

Qbf random_qbf(Random& random, const QbfShape& shape) {
  Qbf formula;
  const int variables = random.between(shape.least_variables, shape.most_variables);
  const auto oddity = [&](std::size_t odds) { return shape.oddities && random.one_in(odds); };
  for (int blocks = 0; blocks < shape.least_blocks;) {
    formula.prefix.clear();
    blocks = 0;
    const int existential_tail = random.between(0, variables / 2);
    for (int variable = 1; variable <= variables; ++variable) {
      const bool universal = variable <= variables - existential_tail && random.below(9) < 4;
      blocks += formula.prefix.empty() || formula.prefix.back().universal != universal ? 1 : 0;
      if (!oddity(25)) formula.prefix.push_back({variable, universal});
    }
  }
  const int longest = random.between(3, 5);
  for (int count =
           random.between(shape.oddities ? 0 : variables, (shape.gates ? 1 : longest - 1) * variables);
       count > 0; --count) {
    Numbers& clause = formula.clauses.emplace_back();
    for (int size = oddity(60) ? random.between(0, 1) : random.between(longest / 2 + 1, longest); size > 0;
         --size) {
      const int variable =
          std::max(random.between(1, variables), random.one_in(3) ? random.between(1, variables) : 1);
      const bool is_new =
          std::ranges::none_of(clause, [&](int literal) { return std::abs(literal) == variable; });
      if (is_new || oddity(6)) clause.push_back(random.sign() * variable);
    }
  }
  for (int count = shape.gates ? random.between(1, 4) : 0; count > 0; --count)
    add_random_gate(random, formula, variables);
  return formula;
}

bool circuit_wins(const Qbf& formula, const Netlist& circuit, bool claims_truth) {
  return circuit_wins(
      formula.closed_prefix(), [&](std::uint64_t assignment) { return formula.is_satisfied_by(assignment); },
      circuit, claims_truth);
}

bool circuit_wins(const std::vector<Qbf::Quantified>& closed,
                  const std::function<bool(std::uint64_t)>& matrix, const Netlist& circuit,
                  bool claims_truth) {
  std::map<std::string, std::size_t> outputs;
  for (std::size_t i = 0; i < circuit.outputs.size(); ++i) outputs[circuit.outputs[i].symbol] = i;
  // Each function is evaluated while the later inputs are still false, and again at the end.
  const auto evaluate = [&](std::uint64_t assignment) {
    std::vector<bool> inputs;
    for (const Netlist::Pin& pin : circuit.inputs)
      inputs.push_back(value_of(std::stoi(pin.symbol), assignment));
    return simulate(circuit, inputs);
  };
  const std::function<bool(std::size_t, std::uint64_t, std::uint64_t)> play = [&](std::size_t next,
                                                                                  std::uint64_t assignment,
                                                                                  std::uint64_t bound) {
    const std::vector<bool> values = evaluate(assignment);
    if (next == closed.size()) {
      return matrix(assignment) == claims_truth && std::ranges::all_of(closed, [&](Qbf::Quantified entry) {
               return (bound & bit(entry.variable)) == 0 ||
                      values[outputs.at(std::to_string(entry.variable))] ==
                          value_of(entry.variable, assignment);
             });
    }
    const int variable = closed[next].variable;
    const std::string name = std::to_string(variable);
    const bool is_free = closed[next].universal == claims_truth || !outputs.contains(name) ||
                         (outputs.contains("care:" + name) && !values[outputs.at("care:" + name)]);
    if (is_free)
      return play(next + 1, assignment, bound) && play(next + 1, assignment | bit(variable), bound);
    return play(next + 1, assignment | (values[outputs.at(name)] ? bit(variable) : 0), bound | bit(variable));
  };
  return play(0, 0, 0);
}

std::string random_circuit_formula(Random& random, int most_gates) {
  std::string text =
      random.one_in(2) ? "exists(1, 2)|forall(3)|exists(4, 5)|" : "forall(1, 2)|exists(3)|forall(4, 5)|";
  const std::array kinds{"and", "or", "xor", "ite"};
  const int last = random.between(5, 5 + most_gates);
  const auto any_below = [&](int bound) { return random.sign() * random.between(1, bound - 1); };
  for (int gate = 6; gate <= last; ++gate) {
    const std::string kind = random.pick(kinds);
    Numbers inputs(kind == "xor" ? 2 : kind == "ite" ? 3 : random.below(5));
    for (int& input : inputs) input = any_below(gate);
    text += formatted("{} = {}({})|", gate, kind, fmt::join(inputs, ", "));
  }
  return text + formatted("output({})", last > 5 ? last : any_below(6));
}

void mutate_circuit(Random& random, Netlist& netlist) {
  const auto below = [&](std::size_t node) {
    return Signal::from_code(static_cast<std::uint32_t>(random.below(2 * node)));
  };
  if (!netlist.gates.empty() && random.one_in(2)) {
    Netlist::And& gate = random.pick(netlist.gates);
    (random.one_in(2) ? gate.left : gate.right) = below(index(gate.output.node()));
  } else if (!netlist.outputs.empty()) {
    const std::size_t position = random.below(netlist.outputs.size());
    Signal& signal = netlist.outputs[position].signal;
    signal = random.one_in(2) ? ~signal : below(netlist.largest_node + 1);
    if (random.one_in(6))
      netlist.outputs.erase(netlist.outputs.begin() + static_cast<std::ptrdiff_t>(position));
  }
}

}  // namespace qwitness::testing
