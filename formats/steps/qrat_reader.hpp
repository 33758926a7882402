#pragma once

#include "core/formula.hpp"
#include "formats/io/input.hpp"
#include "proof/qrat/qrat_proof.hpp"

namespace qwitness {

/// Reads text with a step on each line. What follows the 0 of a step is skipped unless it is a number, since
/// Bloqqer names its rule there. The formula must be a CNF, or that is an InputError.
QratProof read_qrat(Input& input, const Formula& formula);

}  // namespace qwitness
