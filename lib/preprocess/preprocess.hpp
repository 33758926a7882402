#pragma once

#include <cstdint>

#include "core/formula.hpp"
#include "preprocess/effort.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

struct PreprocessOptions {
  TechniqueSet techniques = TechniqueSet().set();
  /// Expands no variable of the first block, so that a winning first move can be reconstructed for the
  /// original formula from values alone, without a proof (lift/move.hpp).
  bool keep_outer = false;
  /// Keeps every expansion, even one through which a refutation is costly to *lift*, that is, to turn into
  /// one of the original formula.
  bool keep_expansions = false;
  Pause pause = {};
};

struct Preprocessed {
  /// The reconstruction stack. `Remainder` gives the simplified formula.
  Map map;
  /// How often each technique was applied, and the work of all, in ticks of about one memory access.
  TechniqueCounts applied;
  std::uint64_t ticks;
  /// Where the map stood before the expansions that it leaves *open*, or else its end. An expansion is open
  /// while clauses rest on the copies that it made; see `MapRule::Close`.
  Map::Mark closed = {};
};

/// Simplifies the clauses of a formula, which must outlive the result. The work is bounded by a multiple of
/// the formula's size, and the result is the same in every run.
Preprocessed preprocess(const Formula& formula, const PreprocessOptions& options = {});

}  // namespace qwitness
