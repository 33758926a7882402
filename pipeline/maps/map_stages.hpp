#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/io/input.hpp"
#include "pipeline/report/reporter.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"
#include "preprocess/preprocess.hpp"
#include "qrat/qrat_proof.hpp"

namespace qwitness {

/// A map and what it leaves. It must stay where it is while a witness refers to it.
struct Simplified {
  explicit Simplified(Map steps) : map(std::move(steps)), remainder(map) {}

  Map map;
  Remainder remainder;
  /// Set if the map is an unfinished QRAT proof. Its steps then have no hints until the winner is known.
  std::optional<QratProof> qrat;
  /// Set if the preprocessor has left expansions open: where the map stood before them.
  std::optional<Map::Mark> closed;

  /// Checks the QRAT steps that matter to this winner, which gives them their hints.
  void prepare_for(Player winner);
  /// A copy that ends at `closed`.
  std::unique_ptr<Simplified> before_open_expansions() const;
};

/// Each is a stage of the call, which it times and reports.
std::unique_ptr<Simplified> run_preprocessor(Reporter& reporter, const Formula& formula,
                                             const PreprocessOptions& options);
/// The file is one of ours, or QRAT.
std::unique_ptr<Simplified> load_map(Reporter& reporter, Input& file, const Formula& formula);

}  // namespace qwitness
