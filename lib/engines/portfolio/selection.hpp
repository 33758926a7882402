#pragma once

#include <map>
#include <string>
#include <vector>

#include "engines/portfolio/configurations.hpp"

// Algorithm selection. A decision tree over static features of the formula (Peitl 2019, chapter 8) gives each
// configuration a share of the time, instead of picking one: a wrong prediction then costs time, but no
// answer. Where no tree beats equal shares, those are the model. During the race, each share is multiplied by
// the engine's promise (engine.hpp).

namespace qwitness {

/// A configuration, and its share of the time in proportion to the others'.
struct Allotment {
  Configuration configuration;
  unsigned share = 1;
  /// It has the original formula only until there is a preprocessed one.
  bool is_provisional = false;
};

/// What the model may ask about: the static features of the original formula, and of the preprocessed one.
std::map<std::string, double> selection_features(const Tasks& tasks);

/// Shares out the time as the model in `fitted_shares` says. There is always a configuration.
std::vector<Allotment> select_configurations(const Tasks& tasks);

/// One engine, in equal shares on both formulas. `sat` takes only a formula with a single block,
/// and throws an InputError if there is none.
std::vector<Allotment> configurations_of(EngineKind kind, const Tasks& tasks);

}  // namespace qwitness
