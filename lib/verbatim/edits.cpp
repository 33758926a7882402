#include "verbatim/edits.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness {
namespace {

void for_each_literal(auto& formula, const auto& visit) {
  for (auto& clause : formula.clauses) std::ranges::for_each(clause, visit);
  for (auto& gate : formula.gates) std::ranges::for_each(gate.inputs, visit);
  if (formula.is_circuit()) visit(formula.output);
}

/// Appends the variables to the last block if that has the same quantifier.
void append_joined(std::vector<VerbatimFormula::Block>& prefix, VerbatimFormula::Block block) {
  if (prefix.empty() || prefix.back().player != block.player || prefix.back().is_free != block.is_free)
    return prefix.push_back(std::move(block));
  std::vector<Var>& last = prefix.back().variables;
  last.insert(last.end(), block.variables.begin(), block.variables.end());
}

void remove_definitions(VerbatimFormula& formula, const NameSet& gates) {
  std::erase_if(formula.gates, [&](const VerbatimFormula::Gate& gate) { return gates[gate.name] != 0; });
}

}  // namespace

NameSet set_of(const VerbatimFormula& formula, std::span<const Var> members) {
  NameSet set(formula.names.size());
  for (const Var var : members) set[var] = 1;
  return set;
}

std::vector<Var> variables_of(const VerbatimFormula& formula, Player player) {
  std::vector<Var> variables;
  for (const VerbatimFormula::Block& block : formula.prefix) {
    if (block.player == player)
      variables.insert(variables.end(), block.variables.begin(), block.variables.end());
  }
  return variables;
}

NameSet occurring_names(const VerbatimFormula& formula) {
  NameSet occurs(formula.names.size());
  for_each_literal(formula, [&](Lit literal) { occurs[literal.var()] = 1; });
  return occurs;
}

void quantify_innermost(VerbatimFormula& formula, Player player, Var var) {
  append_joined(formula.prefix, {player, {var}});
}

void unquantify(VerbatimFormula& formula, const NameSet& variables) {
  bool follows_gap = false;
  for (VerbatimFormula::Block& block : std::exchange(formula.prefix, {})) {
    const std::size_t erased = std::erase_if(block.variables, [&](Var var) { return variables[var] != 0; });
    if (erased > 0 && block.variables.empty()) {
      follows_gap = true;
    } else if (std::exchange(follows_gap, false)) {
      append_joined(formula.prefix, std::move(block));
    } else {
      formula.prefix.push_back(std::move(block));
    }
  }
}

void flip_block(VerbatimFormula& formula, std::size_t block) {
  formula.prefix[block].player = opponent_of(formula.prefix[block].player);
  formula.prefix[block].is_free = false;
  join_blocks(formula);
}

void join_blocks(VerbatimFormula& formula) {
  for (VerbatimFormula::Block& block : std::exchange(formula.prefix, {}))
    append_joined(formula.prefix, std::move(block));
}

void erase_names(VerbatimFormula& formula, const NameSet& names) {
  const auto is_erased = [&](Lit literal) { return names[literal.var()] != 0; };
  if (formula.is_circuit() && is_erased(formula.output)) {
    const auto last = std::find_if(formula.gates.rbegin(), formula.gates.rend(),
                                   [&](const auto& gate) { return names[gate.name] == 0; });
    if (last == formula.gates.rend()) return;
    formula.output = Lit(last->name);
  }
  unquantify(formula, names);
  remove_definitions(formula, names);
  for (std::vector<Lit>& clause : formula.clauses) std::erase_if(clause, is_erased);
  for (VerbatimFormula::Gate& gate : formula.gates) {
    std::erase_if(gate.inputs, is_erased);
    std::erase_if(gate.bound, [&](Var var) { return names[var] != 0; });
    fit_kind_to_inputs(gate);
  }
}

void fit_kind_to_inputs(VerbatimFormula::Gate& gate) {
  using enum NestedCircuit::Kind;
  const bool is_whole = gate.kind == Xor   ? gate.inputs.size() == 2
                        : gate.kind == Ite ? gate.inputs.size() == 3
                                           : gate.inputs.size() == 1 && !gate.bound.empty();
  if (gate.is_and_or() || is_whole) return;
  gate.kind = And;
  gate.bound.clear();
}

void cut_gates(VerbatimFormula& formula, const NameSet& gates) {
  for (const VerbatimFormula::Gate& gate : formula.gates) {
    if (gates[gate.name] != 0) quantify_innermost(formula, Player::Exists, gate.name);
  }
  remove_definitions(formula, gates);
}

void substitute(VerbatimFormula& formula, Var var, Lit literal) {
  for_each_literal(formula, [&](Lit& old) {
    if (old.var() == var) old = literal ^ old.negative();
  });
  erase_names(formula, set_of(formula, {&var, 1}));
}

void compact(VerbatimFormula& formula) {
  constexpr Var not_seen{UINT32_MAX};
  VarMap<Var> moved(formula.names.size(), not_seen);
  VarMap<std::string> old_names = std::exchange(formula.names, {});
  const auto move = [&](Var& var) {
    if (moved[var] == not_seen) {
      moved[var] = var_at(formula.names.size());
      formula.names.push_back(std::move(old_names[var]));
    }
    var = moved[var];
  };
  // `renumber` relies on this order.
  for (VerbatimFormula::Block& block : formula.prefix) std::ranges::for_each(block.variables, move);
  for (VerbatimFormula::Gate& gate : formula.gates) std::ranges::for_each(gate.bound, move);
  for (VerbatimFormula::Gate& gate : formula.gates) move(gate.name);
  for_each_literal(formula, [&](Lit& literal) {
    Var var = literal.var();
    move(var);
    literal = Lit(var, literal.negative());
  });
}

void renumber(VerbatimFormula& formula) {
  compact(formula);
  formula.declared_variables = 0;
  for (std::string& name : formula.names) name = std::to_string(++formula.declared_variables);
}

}  // namespace qwitness
