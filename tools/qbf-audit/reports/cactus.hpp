#pragma once

#include <string>

#include "tools/qbf-audit/judging.hpp"

namespace qwitness::audit {

/// An HTML figure with a curve per solver over its verified entries: by the solvers' own times if the
/// manifest has them, and else by those of the checks.
std::string cactus_figure(const Findings& findings);

}  // namespace qwitness::audit
