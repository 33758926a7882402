#pragma once

#include <compare>
#include <cstdint>

namespace qwitness {

/// A node of a `BddManager`. Node 0 is the constant false.
enum class BddNode : std::uint32_t {};

constexpr std::uint32_t index(BddNode node) {
  return static_cast<std::uint32_t>(node);
}

/// A Boolean function as a reduced ordered binary decision diagram: an edge to a node, which may be a
/// complement edge. Within one manager, equal functions are equal values.
class Bdd {
 public:
  constexpr Bdd() = default;
  constexpr explicit Bdd(BddNode node, bool complemented = false)
      : code_(2 * index(node) + (complemented ? 1 : 0)) {}
  static constexpr Bdd from_code(std::uint32_t code) { return Bdd(BddNode{code / 2}, (code & 1) != 0); }

  constexpr BddNode node() const { return BddNode{code_ / 2}; }
  constexpr bool is_complemented() const { return (code_ & 1) != 0; }
  constexpr bool is_constant() const { return code_ < 2; }
  constexpr Bdd operator~() const { return *this ^ true; }
  constexpr Bdd operator^(bool negate) const {
    Bdd result = *this;
    result.code_ ^= negate ? 1 : 0;
    return result;
  }
  constexpr auto operator<=>(const Bdd&) const = default;  // NOLINT(*-nullptr): a false alarm
  friend constexpr std::uint32_t index(Bdd bdd) { return bdd.code_; }

 private:
  std::uint32_t code_ = 0;
};

inline constexpr Bdd false_bdd;
inline constexpr Bdd true_bdd = ~false_bdd;

/// The place of a variable in the order of the BDDs, from 0 at the top. The literature says *level*, which
/// here would be confused with a quantifier level.
using BddPosition = std::uint32_t;
/// The constants lie below all variables.
inline constexpr BddPosition position_of_constants = UINT32_MAX;

}  // namespace qwitness
