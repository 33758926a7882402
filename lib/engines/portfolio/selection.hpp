#pragma once

#include <map>
#include <string>
#include <vector>

#include "engines/portfolio/entrants.hpp"

namespace qwitness {

/// An entrant, and its share of the time in proportion to the others'.
struct Allotment {
  Entrant entrant;
  unsigned share = 1;
};

/// What the model may ask about: the static features of the original formula, and those of the preprocessed
/// one.
std::map<std::string, double> selection_features(const Tasks& tasks);

/// Shares out the time as the model in `fitted_shares` says. There is always an entrant.
std::vector<Allotment> select_entrants(const Tasks& tasks);

/// One engine other than QCDCL, in equal shares on both formulas. `sat` takes only one with a single block,
/// and throws an InputError if there is none.
std::vector<Allotment> entrants_of(EngineKind kind, const Tasks& tasks);

}  // namespace qwitness
