#pragma once

#include <cstdint>

#include "core/formula.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

struct PreprocessOptions {
  TechniqueSet techniques = TechniqueSet().set();
  /// Expands no variable of the first block, so that a first move can be lifted without a proof.
  bool keep_outer = false;
  /// Keeps every expansion, even one through which a refutation is costly to lift.
  bool keep_expansions = false;
};

struct Preprocessed {
  /// The reconstruction stack. `Remainder` gives the simplified formula.
  Map map;
  TechniqueCounts applied;
  std::uint64_t ticks;
  /// Where the map stood before the expansions that it leaves open (see `MapRule::Close`), or else its end.
  Map::Mark closed = {};
};

/// Simplifies the clauses of a formula, which must outlive the result. The work is bounded by a multiple of
/// the formula's size, and the result is the same in every run.
Preprocessed preprocess(const Formula& formula, const PreprocessOptions& options = {});

}  // namespace qwitness
