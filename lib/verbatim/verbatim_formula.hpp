#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "circuit/prenex/nested_circuit.hpp"
#include "core/literal.hpp"

namespace qwitness {

enum class FormulaFormat : std::uint8_t { Qdimacs, Qcir };

/// A formula as its file states it, for testing other solvers. A `Formula` will not do for that, since it
/// has lost just what solvers trip over: tautologies, repeated literals, free variables and empty blocks.
///
/// Here a `Var` is an index into `names`, and stands for a variable or a gate. It tells nothing of the place
/// in the prefix.
struct VerbatimFormula {
  using GateKind = NestedCircuit::Kind;
  /// It may be empty, or have the quantifier of its neighbour.
  using Block = NestedCircuit::Statement;

  struct Gate {
    Var name;
    GateKind kind;
    std::vector<Lit> inputs;
    /// The variables of a quantifier gate, in a formula that is not prenex.
    std::vector<Var> bound = {};

    /// Only these gates take any number of inputs.
    bool is_and_or() const { return kind == GateKind::And || kind == GateKind::Or; }
    bool operator==(const Gate&) const = default;
  };

  FormulaFormat format = FormulaFormat::Qdimacs;
  /// In QDIMACS, each name is a number.
  VarMap<std::string> names = {};
  /// The count in the header. No name is a larger number.
  std::uint64_t declared_variables = 0;
  std::vector<Block> prefix = {};
  /// QDIMACS has only clauses, and QCIR only gates and an output.
  std::vector<std::vector<Lit>> clauses = {};
  std::vector<Gate> gates = {};
  Lit output = {};

  bool is_circuit() const { return format == FormulaFormat::Qcir; }
  VarRange all_names() const { return first_variables(names.size()); }
  /// A new variable or gate, whose name is the next number.
  Var add_name() {
    names.push_back(std::to_string(++declared_variables));
    return var_at(names.size() - 1);
  }

  bool operator==(const VerbatimFormula&) const = default;
};

}  // namespace qwitness
