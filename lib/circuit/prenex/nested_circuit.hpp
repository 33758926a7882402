#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// A circuit file as it stands: gates in any order, some of which may quantify. Literals are over its
/// symbols.
struct NestedCircuit {
  enum class Kind : std::uint8_t { Variable, And, Or, Xor, Ite, Exists, Forall };
  struct Symbol {
    std::string name;
    /// Where it is defined or else first used. It is 0 if the format has no lines.
    std::uint64_t line = 0;
    Kind kind = Kind::Variable;
    /// A quantifier has one, its body.
    std::vector<Lit> inputs;
    std::vector<Var> bound;
    /// A helper gate that the file does not have.
    bool borrows_name = false;

    bool quantifies() const { return kind == Kind::Exists || kind == Kind::Forall; }
  };

  std::string file;
  VarMap<Symbol> symbols;
  std::vector<std::pair<Player, Var>> prefix;
  /// In the order of their definitions.
  std::vector<Var> gates;
  Lit output;
};

}  // namespace qwitness
