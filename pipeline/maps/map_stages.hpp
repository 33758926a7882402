#pragma once

#include <cstdint>
#include <functional>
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
#include "proof/qrat/placement.hpp"
#include "proof/qrat/qrat_proof.hpp"

namespace qwitness {

/// A map, which is the reconstruction stack of preprocessing, and the formula that it leaves. The object must
/// not move while a witness refers to it.
struct Simplified {
  explicit Simplified(Map steps) : map(std::move(steps)), remainder(map) {}

  Map map;
  Remainder remainder;
  /// Set if the map is an unfinished QRAT proof. Its steps then have no hints until the winner is known.
  std::shared_ptr<const QratProof> qrat;
  Placement placement = Placement::Innermost;
  /// Set if the preprocessor has left expansions open: where the map stood before them.
  std::optional<Map::Mark> closed;

  /// Checks the QRAT steps that matter to this winner, which gives them their hints.
  void prepare_for(Player winner);
  /// A copy that ends at `closed`.
  std::unique_ptr<Simplified> before_open_expansions() const;
};

/// The stage "preprocess", with its report.
std::unique_ptr<Simplified> run_preprocessor(Reporter& reporter, const Formula& formula,
                                             const PreprocessOptions& options);
/// The end of that stage, for a preprocessor that has taken turns with the engines.
std::unique_ptr<Simplified> report_preprocessed(Reporter& reporter, Preprocessed result,
                                                bool is_relation = false);
/// In its place, where the preprocessor has not ended. The fields are those of a map without steps.
void report_unfinished_preprocessing(Reporter& reporter, const Formula& formula, std::uint64_t ticks);

/// Reads a map of ours or an unfinished QRAT proof, and passes it to `use`. What a QRAT proof leaves depends
/// on the placement of its new variables, so `use` may be called a second time if it fails. `evidence` is the
/// file that `use` reads, or null; it is rewound for that second call.
void use_map(Reporter& reporter, Input& file, const Formula& formula, Input* evidence,
             const std::function<void(std::unique_ptr<Simplified>)>& use);

/// Remarks on it if the new variables of a QRAT proof are not placed innermost.
void report_placement(Reporter& reporter, Placement placement);

}  // namespace qwitness
