#pragma once

#include "formats/qdimacs_reader.hpp"

namespace qwitness {

/// Reads QDIMACS or QCIR, whichever the content is. `strict` concerns QDIMACS only.
ParsedFormula read_formula(Input& input, bool strict = false);

}  // namespace qwitness
