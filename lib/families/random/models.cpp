#include "families/random/models.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "families/families.hpp"
#include "families/qcnf.hpp"
#include "families/random/random.hpp"
#include "verbatim/corner_cases.hpp"
#include "verbatim/edits.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness {
namespace {

using GateKind = VerbatimFormula::GateKind;

/// Half of the formulas have up to 8 variables, and a fifth more than 20.
int draw_variable_count(Random& random, int most) {
  const std::size_t tenth = random.below(10);
  if (tenth < 5) return random.between(2, 8);
  return tenth < 8 ? random.between(9, 20) : random.between(21, most);
}

/// A formula with nothing but a prefix. The existential player gets about two thirds of the variables.
VerbatimFormula random_prefix(int variables, Player innermost, Random& random) {
  constexpr int usual_blocks = 5;
  const bool has_many_blocks = random.one_in(5);
  const int blocks = random.between(1, has_many_blocks ? variables : std::min(variables, usual_blocks));
  VerbatimFormula formula;
  for (int left = blocks; left > 0; --left)
    formula.prefix.push_back({left % 2 == 1 ? innermost : opponent_of(innermost), {formula.add_name()}});
  // A solver that enumerates the universal assignments of a true formula must still end at once.
  constexpr int most_universals = 12;
  for (int universals = blocks / 2; std::ssize(formula.names) < variables;) {
    VerbatimFormula::Block& block = random.pick(formula.prefix);
    if (block.player == Player::Forall && blocks > 1 && (random.one_in(2) || ++universals > most_universals))
      continue;
    block.variables.push_back(formula.add_name());
  }
  return formula;
}

/// Adds gates to a circuit. Their inputs are mostly signals that nothing reads yet, so that the output comes
/// to depend on all.
class CircuitGrower {
 public:
  CircuitGrower(VerbatimFormula& circuit, Random& random) : circuit_(circuit), random_(random) {
    for (const Var var : circuit.all_names()) unread_.push_back(var);
  }

  void add_and_or() {
    constexpr int widest = 5;
    const int width = random_.one_in(4) ? random_.between(1, widest) : 2;
    const GateKind kind = random_.one_in(2) ? GateKind::And : GateKind::Or;
    unread_.push_back(define(kind, take_inputs(width)).var());
  }

  /// An XOR or an equivalence, as one gate or as three.
  void add_parity(bool has_xor_gates) {
    const std::vector<Lit> inputs = take_inputs(2);
    if (has_xor_gates) return unread_.push_back(define(GateKind::Xor, inputs).var());
    const Lit forward = define(GateKind::Or, {~inputs[0], inputs[1]});
    const Lit backward = define(GateKind::Or, {inputs[0], ~inputs[1]});
    unread_.push_back(define(GateKind::And, {forward, backward}).var());
  }

  void add_ite() {
    if (circuit_.names.size() >= 3) unread_.push_back(define(GateKind::Ite, take_inputs(3)).var());
  }

  void finish() {
    while (unread_.size() > 1) add_and_or();
    circuit_.output = Lit(unread_.front(), random_.one_in(4));
  }

 private:
  Lit define(GateKind kind, std::vector<Lit> inputs) {
    circuit_.gates.push_back({circuit_.add_name(), kind, std::move(inputs)});
    return Lit(circuit_.gates.back().name);
  }

  std::vector<Lit> take_inputs(int count) {
    std::vector<Lit> inputs;
    while (std::ssize(inputs) < count && inputs.size() < circuit_.names.size()) {
      const bool takes_unread = !unread_.empty() && !random_.one_in(3);
      const Var var = takes_unread ? random_.pick(unread_) : var_at(random_.below(circuit_.names.size()));
      std::erase(unread_, var);
      if (std::ranges::find(inputs, var, &Lit::var) == inputs.end())
        inputs.emplace_back(var, random_.one_in(2));
    }
    return inputs;
  }

  VerbatimFormula& circuit_;
  Random& random_;
  std::vector<Var> unread_;
};

Clauses tseitin_clauses(const VerbatimFormula::Gate& gate) {
  const bool is_or = gate.kind == GateKind::Or;
  Gate plain{Gate::Kind::And, Lit(gate.name, is_or), {}};
  if (!gate.is_and_or()) plain.kind = gate.kind == GateKind::Xor ? Gate::Kind::Xor : Gate::Kind::Ite;
  for (const Lit input : gate.inputs) plain.inputs.push_back(input ^ is_or);
  Clauses clauses;
  add_gate_clauses(plain, clauses);
  return clauses;
}

/// Each gate's variable joins the first existential block that is not left of its inputs.
void quantify_behind_inputs(VerbatimFormula& circuit) {
  VarMap<std::size_t> block_of(circuit.names.size());
  for (std::size_t i = 0; i < circuit.prefix.size(); ++i) {
    for (const Var var : circuit.prefix[i].variables) block_of[var] = i;
  }
  for (const VerbatimFormula::Gate& gate : circuit.gates) {
    std::size_t& block = block_of[gate.name];
    for (const Lit input : gate.inputs) block = std::max(block, block_of[input.var()]);
    if (circuit.prefix[block].player == Player::Forall) ++block;
    if (block == circuit.prefix.size()) circuit.prefix.push_back({Player::Exists, {}});
    circuit.prefix[block].variables.push_back(gate.name);
  }
}

}  // namespace

std::vector<Lit> random_literals(std::vector<Var> variables, int count, Random& random) {
  std::vector<Lit> literals;
  for (; count > 0 && !variables.empty(); --count, variables.pop_back()) {
    std::swap(random.pick(variables), variables.back());
    literals.emplace_back(variables.back(), random.one_in(2));
  }
  return literals;
}

VerbatimFormula random_blocks(Random& random) {
  constexpr int most_variables = 60;
  VerbatimFormula formula =
      random_prefix(draw_variable_count(random, most_variables), Player::Exists, random);
  const std::vector<Var> existentials = variables_of(formula, Player::Exists);
  const std::vector<Var> universals = variables_of(formula, Player::Forall);
  const int existential_width = std::min(random.one_in(3) ? 2 : 3, static_cast<int>(existentials.size()));
  const int universal_width = random.between(1, 2);
  // For n existential variables the threshold is near r n + 8 clauses, as measured on this model. The ratio r
  // is a little above that of random SAT, which is 1 for clauses of two literals and 4.3 for three.
  const std::ptrdiff_t ratio_percent = existential_width == 3 ? 460 : 160;
  const std::ptrdiff_t threshold = std::ssize(existentials) * ratio_percent / 100 + 8;
  const std::ptrdiff_t clauses = threshold * random.between(75, 125) / 100;
  const bool mixes_widths = random.one_in(2);
  while (std::ssize(formula.clauses) < clauses) {
    const bool is_odd = mixes_widths && random.one_in(4);
    const int width = is_odd ? random.between(1, existential_width + 2) : existential_width;
    std::vector<Lit>& clause = formula.clauses.emplace_back(random_literals(existentials, width, random));
    const int more = is_odd ? random.between(0, universal_width + 1) : universal_width;
    for (const Lit literal : random_literals(universals, more, random)) clause.push_back(literal);
  }
  return formula;
}

VerbatimFormula random_circuit(Random& random) {
  // Search without expansion is exponential on parities, so circuits stay smaller than random clauses.
  constexpr int most_variables = 26;
  const int variables = draw_variable_count(random, most_variables);
  VerbatimFormula circuit =
      random_prefix(variables, random.one_in(3) ? Player::Forall : Player::Exists, random);
  circuit.format = FormulaFormat::Qcir;
  // Some solvers read only `and` and `or`, so half of the circuits have nothing else.
  const bool has_all_kinds = random.one_in(2);
  const int parity_percent = random.between(0, 60);
  CircuitGrower grower(circuit, random);
  for (int gates = random.between(1, 2 * variables); gates > 0; --gates) {
    if (random.between(1, 100) <= parity_percent) {
      grower.add_parity(has_all_kinds);
    } else if (has_all_kinds && random.one_in(5)) {
      grower.add_ite();
    } else {
      grower.add_and_or();
    }
  }
  grower.finish();
  return circuit;
}

VerbatimFormula random_crafted(Random& random) {
  // The families are exponential for some solvers, and a timeout costs as much as thousands of formulas.
  constexpr int most_steps = 5;
  constexpr std::size_t most_variables = 40;
  const std::span<const Family> all = families();
  const Family& family = random.pick(all);
  int size = family.least_size + random.between(0, most_steps);
  Qcnf qcnf = family.generate(size);
  while (size > family.least_size && qcnf.players().size() > most_variables) qcnf = family.generate(--size);
  VerbatimFormula formula;
  for (const Player player : qcnf.players()) quantify_innermost(formula, player, formula.add_name());
  for (const Qcnf::Clause& numbers : qcnf.clauses()) {
    std::vector<Lit>& clause = formula.clauses.emplace_back();
    for (const int number : numbers)
      clause.emplace_back(var_at(static_cast<std::size_t>(std::abs(number) - 1)), number < 0);
  }
  return formula;
}

VerbatimFormula encoded_as_cnf(VerbatimFormula circuit, Random& random) {
  assert(circuit.is_circuit());
  const bool is_one_sided = random.one_in(3);
  if (random.one_in(2)) {
    quantify_behind_inputs(circuit);
  } else {
    for (const VerbatimFormula::Gate& gate : circuit.gates)
      quantify_innermost(circuit, Player::Exists, gate.name);
  }
  VerbatimFormula cnf{.names = std::move(circuit.names),
                      .declared_variables = circuit.declared_variables,
                      .prefix = std::move(circuit.prefix),
                      .clauses = {{circuit.output}}};
  // A one-sided encoding needs only those clauses of a gate that resolve with a clause above it.
  LitMap<std::uint8_t> occurs(2 * cnf.names.size());
  occurs[circuit.output] = 1;
  std::ranges::reverse(circuit.gates);
  for (const VerbatimFormula::Gate& gate : circuit.gates) {
    const Clauses clauses = tseitin_clauses(gate);
    for (std::size_t k = 0; k < clauses.size(); ++k) {
      if (is_one_sided && occurs[~*std::ranges::find(clauses[k], gate.name, &Lit::var)] == 0) continue;
      cnf.clauses.emplace_back(clauses[k].begin(), clauses[k].end());
      for (const Lit literal : clauses[k]) {
        if (literal.var() != gate.name) occurs[literal] = 1;
      }
    }
  }
  return cnf;
}

VerbatimFormula encoded_as_circuit(VerbatimFormula cnf) {
  assert(!cnf.is_circuit());
  remove_corner_cases(cnf, {CornerCase::FreeVariable});
  VerbatimFormula circuit = std::move(cnf);
  circuit.format = FormulaFormat::Qcir;
  std::vector<Lit> conjuncts;
  for (std::vector<Lit>& clause : std::exchange(circuit.clauses, {})) {
    conjuncts.emplace_back(circuit.add_name());
    circuit.gates.push_back({conjuncts.back().var(), GateKind::Or, std::move(clause)});
  }
  circuit.output = Lit(circuit.add_name());
  circuit.gates.push_back({circuit.output.var(), GateKind::And, std::move(conjuncts)});
  return circuit;
}

}  // namespace qwitness
