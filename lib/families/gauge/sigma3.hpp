#pragma once

#include <cstdint>

#include "core/formula.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// A CNF under the prefix ∃X ∀U ∃T, which is a Σ3 formula (Böhm 2025, The Complexity of Quantified Conflict
/// Driven Clause Learning, Def. 5.3). Blocks may be missing, and a lone existential one is X.
class Sigma3 {
 public:
  enum class Part : std::uint8_t { X, U, T };

  /// Any other formula is an InputError.
  explicit Sigma3(const Formula& formula);

  const Formula& formula() const { return formula_; }
  Part part_of(Lit literal) const;

  /// The XT-property: no clause has literals of X and T but none of U, and the clauses over T alone are
  /// neither unit nor resolvable with each other.
  ///
  /// The *gauge* is the least width of a clause over X that Q-resolution derives with pivots from T alone
  /// (gauge.hpp). Under this property it bounds the running time from below: QCDCL without cube learning
  /// needs time exponential in the gauge.
  bool has_xt_property() const;

 private:
  const Formula& formula_;
};

}  // namespace qwitness
