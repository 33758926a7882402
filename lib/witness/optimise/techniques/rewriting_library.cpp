#include "witness/optimise/techniques/rewriting_library.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/hash_index.hpp"
#include "witness/optimise/network/subcircuit.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {
namespace {

constexpr Function4 negation(Function4 function, bool negate = true) {
  return static_cast<Function4>(negate ? ~function : function);
}

/// A function as the AND, the negated AND or the XOR of two others.
struct Decomposition {
  enum class Kind : std::uint8_t { And, Nand, Xor };

  Kind kind;
  Function4 left;
  Function4 right;
};

/// An XOR takes three AND gates.
constexpr unsigned gates_of_xor = 3;

/// The size of the smallest formula for each function that has one of at most `most_gates` gates. Every
/// function of four variables is the AND or the XOR of two of these, but for a few that circuits hardly ever
/// have.
class SmallFormulas {
 public:
  static constexpr unsigned most_gates = 6;
  static constexpr std::uint8_t too_large = 100;

  SmallFormulas() : sizes_(std::size_t{1} << 16, too_large) {
    sizes_[0] = sizes_[negation(0)] = 0;
    for (const Function4 variable : variable_functions) note(variable, 0);
    for (unsigned size = 1; size <= most_gates; ++size) {
      for (unsigned left = 0; 2 * left < size; ++left) {
        combine(left, size - 1 - left, size, [](Function4 a, Function4 b) { return a & b; });
        if (2 * left + gates_of_xor <= size)
          combine(left, size - gates_of_xor - left, size, [](Function4 a, Function4 b) { return a ^ b; });
      }
    }
  }

  unsigned size(Function4 function) const { return sizes_[function]; }

  /// The ways to make the function with at most this many gates, the smallest first.
  std::vector<Decomposition> decompositions(Function4 function, unsigned gates, WorkBudget& budget) const {
    std::vector<std::pair<unsigned, Decomposition>> found;
    for (const Decomposition::Kind kind : {Decomposition::Kind::And, Decomposition::Kind::Nand}) {
      const Function4 conjunction = negation(function, kind == Decomposition::Kind::Nand);
      const std::vector<Function4> implied = implied_by(conjunction, gates, budget);
      for (auto left = implied.begin(); left != implied.end() && 2 * size(*left) < gates; ++left) {
        auto right = left + 1;
        for (; right != implied.end() && size(*left) + size(*right) < gates; ++right) {
          if ((*left & *right) == conjunction)
            found.push_back({size(*left) + size(*right) + 1, {kind, *left, *right}});
        }
        budget.spend(static_cast<std::uint64_t>(right - left));
      }
    }
    for (unsigned left_size = 0; left_size <= most_gates && 2 * left_size + gates_of_xor <= gates;
         ++left_size) {
      for (const Function4 left : by_size_.at(left_size)) {
        const auto right = static_cast<Function4>(left ^ function);
        const unsigned total = left_size + size(right) + gates_of_xor;
        if (total <= gates && left != function && right != negation(0) &&
            std::pair(left_size, left) < std::pair(size(right), right))
          found.push_back({total, {Decomposition::Kind::Xor, left, right}});
      }
    }
    std::ranges::stable_sort(found, {}, [](const auto& entry) { return entry.first; });
    std::vector<Decomposition> sorted;
    sorted.reserve(found.size());
    for (const auto& entry : found) sorted.push_back(entry.second);
    return sorted;
  }

 private:
  void note(Function4 function, unsigned size) {
    if (sizes_[function] != too_large) return;
    for (const Function4 some : {function, negation(function)}) {
      sizes_[some] = static_cast<std::uint8_t>(size);
      by_size_.at(size).push_back(some);
    }
  }

  template <class Operation>
  void combine(unsigned left_size, unsigned right_size, unsigned size, Operation operation) {
    for (const Function4 left : by_size_.at(left_size)) {
      for (const Function4 right : by_size_.at(right_size))
        note(static_cast<Function4>(operation(left, right)), size);
    }
  }

  /// The other functions of fewer gates that this one implies, the smallest first.
  std::vector<Function4> implied_by(Function4 function, unsigned gates, WorkBudget& budget) const {
    std::vector<Function4> implied;
    for (unsigned size = 0; size <= most_gates && size < gates; ++size) {
      for (const Function4 other : by_size_.at(size)) {
        if ((other & function) == function && other != function) implied.push_back(other);
      }
      budget.spend(by_size_.at(size).size() / 2);
    }
    return implied;
  }

  std::vector<std::uint8_t> sizes_;
  std::array<std::vector<Function4>, most_gates + 1> by_size_;
};

/// Turns decompositions into a circuit, in which equal functions share their gate.
class CircuitOfFormula {
 public:
  /// `variant` picks among the smallest decompositions of the parts.
  CircuitOfFormula(const SmallFormulas& formulas, std::size_t variant, WorkBudget& budget)
      : formulas_(formulas), variant_(variant), budget_(budget) {}

  Subcircuit of(Function4 function) && {
    circuit_.output = signal_of(function);
    return std::move(circuit_);
  }
  Subcircuit of(const Decomposition& decomposition) && {
    circuit_.output = build(decomposition);
    return std::move(circuit_);
  }

 private:
  Function4 function_of(Signal signal) const {
    return negation(functions_[signal.node()], signal.negative());
  }

  std::optional<Signal> find(Function4 function) const {
    for (std::uint32_t code = 0; code < 2 * functions_.size(); ++code) {
      if (function_of(Signal::from_code(code)) == function) return Signal::from_code(code);
    }
    return std::nullopt;
  }

  Signal add_and(Signal a, Signal b) {
    const Function4 conjunction = function_of(a) & function_of(b);
    if (const std::optional<Signal> known = find(conjunction)) return *known;
    functions_.push_back(conjunction);
    return circuit_.add_and(a, b);
  }

  // These two recurse over a formula of at most `SmallFormulas::most_gates` gates.

  Signal signal_of(Function4 function) {
    if (const std::optional<Signal> known = find(function)) return *known;
    const std::vector<Decomposition> smallest =
        formulas_.decompositions(function, formulas_.size(function), budget_);
    return build(smallest[variant_ % smallest.size()]);
  }

  Signal build(const Decomposition& decomposition) {
    const Signal a = signal_of(decomposition.left);
    const Signal b = signal_of(decomposition.right);
    if (decomposition.kind != Decomposition::Kind::Xor)
      return add_and(a, b) ^ (decomposition.kind == Decomposition::Kind::Nand);
    // An XOR is "neither both nor none", or the negation of "neither the one alone nor the other".
    const bool is_negated = variant_ % 2 != 0;
    const Signal first = add_and(a, b ^ is_negated);
    const Signal second = add_and(~a, b ^ !is_negated);
    return add_and(~first, ~second) ^ is_negated;
  }

  const SmallFormulas& formulas_;
  std::size_t variant_;
  WorkBudget& budget_;
  Subcircuit circuit_{variable_functions.size()};
  NodeMap<Function4> functions_{0, variable_functions[0], variable_functions[1], variable_functions[2],
                                variable_functions[3]};
};

std::vector<Subcircuit> small_circuits_for(Function4 function, std::size_t most_circuits,
                                           WorkBudget& budget) {
  static const SmallFormulas formulas;
  if (formulas.size(function) == 0) return {CircuitOfFormula(formulas, 0, budget).of(function)};
  constexpr std::size_t variants = 3;
  std::vector<Decomposition> decompositions;
  for (unsigned gates = std::min(formulas.size(function), SmallFormulas::most_gates) + 1;
       decompositions.empty() && gates <= 2 * SmallFormulas::most_gates + gates_of_xor; ++gates)
    decompositions = formulas.decompositions(function, gates, budget);
  decompositions.resize(std::min(decompositions.size(), most_circuits));
  std::vector<Subcircuit> circuits;
  for (std::size_t variant = 0; variant < variants; ++variant) {
    for (const Decomposition& decomposition : decompositions) {
      Subcircuit circuit = CircuitOfFormula(formulas, variant, budget).of(decomposition);
      if (std::ranges::find(circuits, circuit) == circuits.end()) circuits.push_back(std::move(circuit));
    }
  }
  std::ranges::stable_sort(circuits, {}, [](const Subcircuit& circuit) { return circuit.gates.size(); });
  circuits.resize(std::min(circuits.size(), most_circuits));
  return circuits;
}

/// The function in which variable i stands where the given one has `variables[i]`.
Function4 permuted(Function4 function, const std::array<std::uint8_t, 4>& variables) {
  unsigned result = 0;
  for (unsigned row = 0; row < 16; ++row) {
    unsigned given_row = 0;
    for (unsigned i = 0; i < 4; ++i) given_row |= (row >> i & 1) << variables.at(i);
    result |= (unsigned{function} >> given_row & 1) << row;
  }
  return static_cast<Function4>(result);
}

Function4 with_negated_variable(Function4 function, unsigned variable) {
  const unsigned where_true = variable_functions.at(variable);
  const unsigned distance = 1U << variable;
  return static_cast<Function4>((function & where_true) >> distance | (function & ~where_true) << distance);
}

/// The least function of the NPN class, by trying all 768 transformations.
std::pair<Function4, RewritingLibrary::Match> canonise(Function4 function) {
  std::array<std::uint8_t, 4> variables{0, 1, 2, 3};
  std::pair<Function4, RewritingLibrary::Match> least{function, {variables, 0, false, 0}};
  do {
    Function4 image = permuted(function, variables);
    // A Gray code goes through the negations of the inputs one at a time.
    for (unsigned count = 0; count < 16; ++count) {
      if (count > 0) image = with_negated_variable(image, static_cast<unsigned>(std::countr_zero(count)));
      const bool negates = negation(image) < image;
      if (negation(image, negates) < least.first)
        least = {negation(image, negates),
                 {variables, static_cast<std::uint8_t>(count ^ count >> 1), negates, 0}};
    }
  } while (std::ranges::next_permutation(variables).found);
  return least;
}

}  // namespace

RewritingLibrary::Match RewritingLibrary::match(Function4 function, WorkBudget& budget) {
  const std::uint32_t position =
      match_of_function_.insert(function, static_cast<std::uint32_t>(matches_.size()));
  if (position < matches_.size()) return matches_[position];
  constexpr std::uint64_t ticks_to_canonise = 1000;
  budget.spend(ticks_to_canonise);
  auto [representative, match] = canonise(function);
  match.class_index =
      class_of_representative_.insert(representative, static_cast<std::uint32_t>(circuits_.size()));
  if (match.class_index == circuits_.size())
    circuits_.push_back(small_circuits_for(representative, most_circuits_, budget));
  return matches_.emplace_back(match);
}

}  // namespace qwitness
