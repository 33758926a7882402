#pragma once

#include "core/formula.hpp"
#include "validate/encoding.hpp"
#include "validate/structure.hpp"

namespace qwitness {

/// Has CaDiCaL search the validation CNF. Throws a Rejection with the play that beats the strategy, if any.
void validate_by_search(const Formula& formula, const LegalStrategy& strategy, const Cnf& cnf);

}  // namespace qwitness
