#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// A QBF in circuit form that need not be prenex, as a QCIR file states it: gates in any order, some of which
/// may be quantifiers. Each name in the file is a *symbol*, and each `Var` here is the index of one.
struct NestedCircuit {
  enum class Kind : std::uint8_t { Variable, And, Or, Xor, Ite, Exists, Forall };
  struct Symbol {
    std::string name;
    /// Where the symbol is defined or else first used, for messages. It is 0 if the format has no lines.
    std::uint64_t line = 0;
    Kind kind = Kind::Variable;
    /// A quantifier has one input, its body.
    std::vector<Lit> inputs;
    /// The variables that a quantifier binds.
    std::vector<Var> bound;
    /// Prenexing has added this gate as a part of another, whose name it has. It gets a name of its own in
    /// the end.
    bool borrows_name = false;

    bool quantifies() const { return kind == Kind::Exists || kind == Kind::Forall; }
  };

  struct Statement {
    Player player;
    std::vector<Var> variables;
    /// It is a `free` statement, whose variables are existential.
    bool is_free = false;

    bool operator==(const Statement&) const = default;
  };

  /// The file's name, for messages.
  std::string file;
  VarMap<Symbol> symbols;
  /// The quantifiers in front of the circuit, outermost first.
  std::vector<std::pair<Player, Var>> prefix;
  /// The same as the statements of a QCIR file. Only a tool that writes the file anew needs them.
  std::vector<Statement> statements;
  /// In the order of their definitions.
  std::vector<Var> gates;
  Lit output;
};

}  // namespace qwitness
