#pragma once

#include <vector>

#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/portfolio/selection.hpp"

namespace qwitness {

/// The configurations that the options ask for, with their shares, in the order of their first turns. Where
/// functions for a relation are to be synthesised, the Skolem functions of a true formula serve too. So there
/// the engines that decide truth get half of the time, and synthesis the other half.
std::vector<Allotment> schedule(const Tasks& tasks, const SolveOptions& options);

/// The schedule while the preprocessor is at work, and all configurations have the original formula. They are
/// there for a large formula that is easy as it stands. The first, which is the cheapest to set up, gets as
/// much time as all others together. There may be none.
std::vector<Allotment> opening_schedule(const Tasks& tasks, const SolveOptions& options);

unsigned total_share(const std::vector<Allotment>& allotments);

}  // namespace qwitness
