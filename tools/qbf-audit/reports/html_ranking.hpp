#pragma once

#include <string>

#include "tools/qbf-audit/judging.hpp"

namespace qwitness::audit {

/// The part of the page with the ranking, and with each solver's wrong answers. Empty if there is no solver.
std::string ranking_markup(const Findings& findings);

}  // namespace qwitness::audit
