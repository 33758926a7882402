#pragma once

#include <cstdint>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// A function for an existential variable that makes `head` true wherever some clauses allow it. The *rest*
/// of a clause is all its literals but that of the variable, and the function is the conjunction of the rests
/// of `allowing`.
///
/// The existential player loses nothing by following it, for one of two reasons:
///
///   - The variable is *defined*: wherever `head` is allowed, one of the clauses `forcing` demands it.
///   - It is forced in one direction only: `allowing` are all clauses with the negated head.
struct ClauseDefinition {
  Lit head;
  /// Positions in the matrix. Each clause has the negated head.
  std::vector<std::uint32_t> allowing;
  /// Each has the head.
  std::vector<std::uint32_t> forcing;
  bool is_one_sided = false;
};

struct FoundDefinitions {
  /// Each reads only variables that are not right of its head, and that are defined before it or never.
  std::vector<ClauseDefinition> definitions;
  std::uint64_t ticks = 0;
};

/// Finds definitions in a CNF by what clauses mean, whatever their pattern: a variable is defined if the
/// rests of its clauses cannot all be true. That is the local form of the test of Slivovsky (2020), and that
/// of CADET (Rabe and Seshia 2016). The work is linear in the matrix.
FoundDefinitions find_definitions(const Formula& formula);

/// The gates of a circuit in the same form.
std::vector<ClauseDefinition> definitions_of_gates(const Formula& circuit);

/// One or the other, as the form of the formula demands. Adds its work to `ticks`.
std::vector<ClauseDefinition> definitions_of(const Formula& formula, std::uint64_t& ticks);

/// The rests of `allowing`, and then those of `forcing`.
Clauses rests_of(const ClauseDefinition& definition, const Clauses& matrix);

}  // namespace qwitness
