#pragma once

#include <string>

#include "tools/qbf-audit/judging.hpp"

namespace qwitness::audit {

/// An HTML figure with a curve per solver over what it has solved, if the manifest has the solvers' times.
/// Otherwise the curves show how long the checks of its verified entries took.
std::string cactus_figure(const Findings& findings);

}  // namespace qwitness::audit
