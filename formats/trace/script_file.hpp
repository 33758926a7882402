#pragma once

#include "core/formula.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "proof/dag/script.hpp"

namespace qwitness {

/// Reads the decisions that are prescribed to QCDCL: a line of literals for each trail, in the forms that
/// `read_moves` takes. Literals in braces are not decided, but become reducible for ANY-RED. The line `p
/// qcdcl-run 1 RULES` before the first trail makes the file a whole run, which leaves nothing to the
/// heuristics. docs/formats.md has the format.
Script read_script(Input& input, const Formula& formula);

void write_script(const Script& script, const Formula& formula, ByteSink& sink);

}  // namespace qwitness
