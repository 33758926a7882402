#pragma once

#include "tools/qbf-audit/judging.hpp"

namespace qwitness::audit {

/// Points out what no entry's status shows: solvers with different formulas under one name, times that the
/// ranking lacks, and files that could not be kept.
void add_warnings_on_results(Findings& findings);

}  // namespace qwitness::audit
