#pragma once

#include <cstdint>
#include <variant>

#include "core/literal.hpp"
#include "witness/optimise/network/work_budget.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// A variable whose two functions were not shown equal.
struct Mismatch {
  /// `Undecided` means that the budget ran out.
  enum class Kind : std::uint8_t { Differs, Undecided };

  Var var;
  Kind kind;
};

/// Combinational equivalence checking, for the result of an outside optimiser. It sweeps the two circuits
/// together, and gives a witness that has the other circuit and refers to the given one.
///
/// `other` may be illegal, since an outside tool knows no prefix. Where an output reads a later input, that
/// input is set to false in the output's cone. If the function is right, it stays the same.
std::variant<Witness, Mismatch> adopt_if_equivalent(const Witness& witness, const Strategy& other,
                                                    WorkBudget& budget);

}  // namespace qwitness
