#pragma once

#include "core/formula.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "proof/dag/script.hpp"

namespace qwitness {

/// Reads decisions as `read_moves` does, a line for each trail. Literals in braces are reducible instead, and
/// the line `p qcdcl-run 1 RULES` before the first trail makes it a whole run. docs/formats.md has the
/// format.
Script read_script(Input& input, const Formula& formula);

void write_script(const Script& script, const Formula& formula, ByteSink& sink);

}  // namespace qwitness
