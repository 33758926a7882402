#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "verbatim/verbatim_formula.hpp"

namespace qwitness {

/// An endless sequence of formulas for testing solvers. It mixes the models of models.hpp with mutations of
/// the user's formulas, and gives about half of them corner cases.
struct RandomFormulas {
  std::uint64_t seed = 0;
  FormulaFormat format = FormulaFormat::Qdimacs;
  /// Leaves out the `nonstandard_corner_cases`.
  bool is_strict = false;
  /// The number of the user's formulas, and a way to get each. They must have the same format.
  std::size_t originals = 0;
  std::function<VerbatimFormula(std::size_t)> read_original = {};

  /// Depends on nothing but the number and the fields above, so formulas can be made in any order.
  VerbatimFormula formula(std::uint64_t number) const;
};

}  // namespace qwitness
