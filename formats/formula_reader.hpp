#pragma once

#include "formats/io/input.hpp"
#include "formats/qdimacs_reader.hpp"

namespace qwitness {

/// Reads QDIMACS, QCIR or QAIGER, whichever the content is. The options concern QDIMACS only.
ParsedFormula read_formula(Input& input, const FormulaOptions& options = {});

}  // namespace qwitness
