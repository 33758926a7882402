#pragma once

#include <cstdint>
#include <set>
#include <string_view>

#include "verbatim/verbatim_formula.hpp"

namespace qwitness {

/// A *corner case* is a feature of a formula that real encodings rarely have, and that parsers and
/// preprocessors therefore get wrong. Removing one brings in none that comes before it in this list.
enum class CornerCase : std::uint8_t {
  Tautology,
  RepeatedLiteral,
  ComplementaryInputs,
  RepeatedInput,
  EmptyGate,
  EmptyClause,
  /// A clause that universal reduction makes empty.
  UniversalClause,
  NoClause,
  FreeVariable,
  /// A gate that the output does not depend on.
  UnusedGate,
  UnusedVariable,
  EmptyBlock,
  /// Only for a CNF, where such a block is all reduced away.
  UniversalInnermost,
  /// Two neighbouring blocks with the same quantifier.
  SplitBlock,
};

using CornerCases = std::set<CornerCase>;

CornerCases all_corner_cases();
/// Those that QDIMACS 1.1 forbids, and besides tautologies and repeated literals, on which it is silent.
CornerCases nonstandard_corner_cases();
/// Such as "empty clause".
std::string_view name_of(CornerCase corner_case);

CornerCases corner_cases_of(const VerbatimFormula& formula);
/// Changes the formula just so that it has none of these. That may change its truth value.
void remove_corner_cases(VerbatimFormula& formula, const CornerCases& corner_cases);

}  // namespace qwitness
