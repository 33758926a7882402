#include "families/random/mutation.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "families/random/models.hpp"
#include "families/random/random.hpp"
#include "verbatim/corner_cases.hpp"
#include "verbatim/edits.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness {
namespace {

template <class Item>
void insert_anywhere(std::vector<Item>& items, Item item, Random& random) {
  const auto position = static_cast<std::ptrdiff_t>(random.below(items.size() + 1));
  items.insert(items.begin() + position, std::move(item));
}

template <class Item>
void erase_any(std::vector<Item>& items, Random& random) {
  if (!items.empty()) items.erase(items.begin() + static_cast<std::ptrdiff_t>(random.below(items.size())));
}

std::vector<Var> prefix_variables(const VerbatimFormula& formula) {
  std::vector<Var> variables = variables_of(formula, Player::Exists);
  std::ranges::copy(variables_of(formula, Player::Forall), std::back_inserter(variables));
  return variables;
}

/// Any of the variables, of which there must be one.
Lit any_literal(const std::vector<Var>& variables, Random& random) {
  return random_literals(variables, 1, random).front();
}

/// The formula must have a clause or a gate.
void mutate_literals(VerbatimFormula& formula, const std::vector<Var>& variables, Random& random) {
  VerbatimFormula::Gate* gate = formula.is_circuit() ? &random.pick(formula.gates) : nullptr;
  std::vector<Lit>& literals = gate != nullptr ? gate->inputs : random.pick(formula.clauses);
  const bool may_resize = gate == nullptr || gate->is_and_or();
  if (literals.empty()) return;
  Lit& literal = random.pick(literals);
  const std::size_t way = random.below(may_resize ? 4 : 2);
  if (way == 0) literal = ~literal;
  if (way == 1) literal = any_literal(variables, random);
  if (way == 2) insert_anywhere(literals, any_literal(variables, random), random);
  if (way == 3 && literals.size() > 1) erase_any(literals, random);
}

void move_in_prefix(VerbatimFormula& formula, Var var, Random& random) {
  unquantify(formula, set_of(formula, {&var, 1}));
  if (formula.prefix.empty()) return quantify_innermost(formula, Player::Exists, var);
  insert_anywhere(random.pick(formula.prefix).variables, var, random);
}

/// Repeats a literal of some clause or gate, or adds its negation there.
void add_twin(VerbatimFormula& formula, bool negates, Random& random) {
  if (formula.clauses.empty() && formula.gates.empty()) return;
  VerbatimFormula::Gate* gate = nullptr;
  // Solvers encode the output gate in a way of its own, and that is mostly the last.
  if (formula.is_circuit()) gate = random.one_in(4) ? &formula.gates.back() : &random.pick(formula.gates);
  if (gate == nullptr && negates) {
    // The tautology is a further clause, so that the formula stays at its threshold.
    formula.clauses.push_back(random.pick(formula.clauses));
  }
  std::vector<Lit>& literals = gate != nullptr ? gate->inputs
                               : negates       ? formula.clauses.back()
                                               : random.pick(formula.clauses);
  if (literals.empty()) return;
  const std::size_t position = random.below(literals.size());
  const Lit twin = literals[position] ^ negates;
  if (gate == nullptr || gate->is_and_or()) return insert_anywhere(literals, twin, random);
  if (literals.size() > 1) literals[(position + 1) % literals.size()] = twin;
}

void add_empty_gate(VerbatimFormula& circuit, Random& random) {
  if (circuit.gates.empty()) return;
  const Var constant = circuit.add_name();
  VerbatimFormula::Gate& reader = random.pick(circuit.gates);
  const Lit input(constant, random.one_in(2));
  reader.is_and_or() ? insert_anywhere(reader.inputs, input, random)
                     : void(random.pick(reader.inputs) = input);
  const auto kind = random.one_in(2) ? VerbatimFormula::GateKind::And : VerbatimFormula::GateKind::Or;
  circuit.gates.insert(circuit.gates.begin(), {constant, kind, {}});
}

void add_to_cnf(VerbatimFormula& cnf, CornerCase corner_case, Random& random) {
  const std::vector<Var> universals = variables_of(cnf, Player::Forall);
  const std::vector<Var> existentials = variables_of(cnf, Player::Exists);
  switch (corner_case) {
    case CornerCase::Tautology: return add_twin(cnf, /*negates=*/true, random);
    case CornerCase::RepeatedLiteral: return add_twin(cnf, /*negates=*/false, random);
    case CornerCase::EmptyClause: return insert_anywhere(cnf.clauses, {}, random);
    case CornerCase::NoClause: return cnf.clauses.clear();
    case CornerCase::UniversalClause:
      if (universals.empty()) return;
      return insert_anywhere(cnf.clauses, random_literals(universals, random.between(1, 3), random), random);
    case CornerCase::FreeVariable:
      if (!existentials.empty()) unquantify(cnf, set_of(cnf, {&random.pick(existentials), 1}));
      return;
    case CornerCase::UniversalInnermost: {
      const Var var = cnf.add_name();
      quantify_innermost(cnf, Player::Forall, var);
      for (std::vector<Lit>& clause : cnf.clauses) {
        if (random.one_in(3)) clause.emplace_back(var, random.one_in(2));
      }
      return;
    }
    default: return;
  }
}

void add_to_circuit(VerbatimFormula& circuit, CornerCase corner_case, Random& random) {
  switch (corner_case) {
    case CornerCase::ComplementaryInputs: return add_twin(circuit, /*negates=*/true, random);
    case CornerCase::RepeatedInput: return add_twin(circuit, /*negates=*/false, random);
    case CornerCase::EmptyGate: return add_empty_gate(circuit, random);
    case CornerCase::UnusedGate: {
      std::vector<Lit> inputs = random_literals(prefix_variables(circuit), 2, random);
      return insert_anywhere(circuit.gates,
                             {circuit.add_name(), VerbatimFormula::GateKind::And, std::move(inputs)}, random);
    }
    case CornerCase::FreeVariable:
      if (!circuit.prefix.empty())
        circuit.prefix.front().is_free = circuit.prefix.front().player == Player::Exists;
      return;
    default: return;
  }
}

/// Adds a block anywhere but before a `free` statement, which must come first.
void insert_block(VerbatimFormula& formula, std::vector<Var> variables, Random& random) {
  const Player player = random.one_in(2) ? Player::Exists : Player::Forall;
  insert_anywhere(formula.prefix, {player, std::move(variables)}, random);
  std::stable_partition(formula.prefix.begin(), formula.prefix.end(),
                        [](const auto& block) { return block.is_free; });
}

void split_block(VerbatimFormula& formula, Random& random) {
  const std::size_t position = random.below(formula.prefix.size());
  VerbatimFormula::Block& block = formula.prefix[position];
  if (block.variables.size() < 2) return;
  VerbatimFormula::Block second{block.player, {block.variables.back()}};
  block.variables.pop_back();
  formula.prefix.insert(formula.prefix.begin() + static_cast<std::ptrdiff_t>(position) + 1,
                        std::move(second));
}

}  // namespace

void cut_to_size(VerbatimFormula& formula, Random& random) {
  // From 32 to 512. Beyond that, too many pieces of hard formulas are hard themselves.
  const std::size_t size = std::size_t{32} << random.below(5);
  const std::size_t count = formula.clauses.size() + formula.gates.size();
  if (count <= size) return;
  const std::size_t first = random.below(count - size + 1);
  if (formula.is_circuit()) {
    NameSet others(formula.names.size());
    for (std::size_t i = 0; i < count; ++i)
      others[formula.gates[i].name] = i < first || i >= first + size ? 1 : 0;
    formula.output = Lit(formula.gates[first + size - 1].name);
    cut_gates(formula, others);
  } else {
    formula.clauses.erase(formula.clauses.begin(),
                          formula.clauses.begin() + static_cast<std::ptrdiff_t>(first));
    formula.clauses.resize(size);
  }
  remove_corner_cases(formula, {CornerCase::UnusedGate, CornerCase::UnusedVariable});
}

void mutate(VerbatimFormula& formula, Random& random) {
  const std::vector<Var> variables = prefix_variables(formula);
  if (variables.empty() || (formula.clauses.empty() && formula.gates.empty())) return;
  switch (random.below(6)) {
    case 0: return move_in_prefix(formula, random.pick(variables), random);
    case 1: return flip_block(formula, random.below(formula.prefix.size()));
    case 2:
      if (formula.is_circuit()) return void(formula.output = ~formula.output);
      return erase_any(formula.clauses, random);
    case 3:
      if (formula.is_circuit()) return mutate_literals(formula, variables, random);
      return formula.clauses.push_back(random_literals(variables, random.between(1, 4), random));
    default: return mutate_literals(formula, variables, random);
  }
}

void add_corner_case(VerbatimFormula& formula, CornerCase corner_case, Random& random) {
  if (corner_case == CornerCase::UnusedVariable) {
    insert_block(formula, {formula.add_name()}, random);
    join_blocks(formula);
  } else if (corner_case == CornerCase::EmptyBlock) {
    insert_block(formula, {}, random);
  } else if (corner_case == CornerCase::SplitBlock) {
    if (!formula.prefix.empty()) split_block(formula, random);
  } else {
    formula.is_circuit() ? add_to_circuit(formula, corner_case, random)
                         : add_to_cnf(formula, corner_case, random);
  }
}

void scramble(VerbatimFormula& cnf, Random& random) {
  const int gaps = random.one_in(4) ? random.between(1, 3) : 0;
  for (int i = 0; i < gaps; ++i) cnf.add_name();
  random.shuffle(cnf.names);
  random.shuffle(cnf.clauses);
  for (std::vector<Lit>& clause : cnf.clauses) random.shuffle(clause);
}

}  // namespace qwitness
