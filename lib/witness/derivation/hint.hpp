#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// Names a clause that a lemma of a `Derivation` rests on, like a hint of LRAT. The default is `none()`.
///
/// A hint names its clause by what that is, and not by a number in some CNF. So a derivation stays valid when
/// its circuit is renumbered, folded or copied into another.
///
/// Most derivations belong to a *witness*: the winner's functions, with a RUP refutation of the *goal
/// clauses*, which say that the opponent wins (core/formula.hpp), of the Tseitin clauses of the functions'
/// gates, and of the links. A `WideAig` is an AIG whose AND gates have any number of operands.
class Hint {
 public:
  enum class Kind : std::uint8_t {
    None,
    /// An earlier lemma of the same derivation.
    Lemma,
    /// A clause that the derivation is given. For a witness that is one of its `goal_clauses`, and for a SAT
    /// solver's proof one of the clauses that were added to the solver.
    Given,
    /// The *links* (-v, f) and (v, -f), which tie a variable v of the winner to its function f.
    Link,
    /// All Tseitin clauses of a gate. For a gate of a `WideAig`, only the binary ones.
    Gate,
    /// Only over a `WideAig`: the Tseitin clause (g, -a_1, ..., -a_n) of the gate g.
    LongClause,
    /// Only over a `WideAig`: the Tseitin clause (-g, a_i) of one *edge*, from a gate g to its operand a_i.
    BinaryClause,
    /// An entry of a table that the maker of the derivation keeps. The maker replaces such hints before any
    /// replay.
    Deferred,
  };

  Hint() = default;
  Hint(Kind kind, std::size_t position)
      : code_(static_cast<std::uint32_t>(position << kind_bits) | static_cast<std::uint32_t>(kind)) {
    limits::require(position, limits::count - 1, "lemmas, gates or goal clauses");
  }
  static Hint none() { return {}; }
  static Hint lemma(std::size_t position) { return {Kind::Lemma, position}; }
  static Hint given(std::size_t position) { return {Kind::Given, position}; }
  static Hint link(Var var) { return {Kind::Link, index(var)}; }
  static Hint gate(Signal signal) {
    return signal.is_constant() ? Hint::none() : Hint(Kind::Gate, index(signal.node()));
  }
  static Hint deferred(std::size_t position) { return {Kind::Deferred, position}; }
  static Hint from_code(std::uint32_t code) {
    Hint hint;
    hint.code_ = code;
    return hint;
  }

  std::uint32_t code() const { return code_; }
  Kind kind() const { return static_cast<Kind>(code_ & ((1 << kind_bits) - 1)); }
  bool exists() const { return kind() != Kind::None; }
  bool is_lemma() const { return kind() == Kind::Lemma; }
  /// The number of the lemma, given clause, variable, node, edge or table entry.
  std::uint32_t position() const { return code_ >> kind_bits; }
  /// The gate of a `Gate` or a `LongClause`.
  Signal signal() const { return Signal(Node{position()}); }
  bool operator==(const Hint&) const = default;

 private:
  static constexpr unsigned kind_bits = 3;
  std::uint32_t code_ = 0;
};

using Hints = std::vector<Hint>;

inline void append(Hints& hints, std::span<const Hint> more) {
  hints.insert(hints.end(), more.begin(), more.end());
}

}  // namespace qwitness
