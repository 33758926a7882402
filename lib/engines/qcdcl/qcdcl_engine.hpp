#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/engine.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/statistics.hpp"
#include "proof/dag/proof.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// One variant of the solver as an engine, with its proofs in memory. It is set up in its first turn, so it
/// costs nothing if another engine answers before.
class QcdclEngine final : public Engine {
 public:
  /// Throws an InputError if the options do not go together. A conflict limit of 0 is none.
  QcdclEngine(const Formula& formula, SolverOptions variant, Wanted wanted, std::uint64_t conflict_limit);
  ~QcdclEngine() override;

  Standing run_until(std::uint64_t ticks, const std::function<bool()>& is_interrupted) override;
  Player winner() const override;
  std::optional<Witness> take_witness(const WitnessFromProof& from_proof) override;

  const Formula& formula() const { return formula_; }
  SolverStatistics statistics() const;
  /// In place of `take_witness`, for callers that want none. Nothing unless it has answered, and was to keep
  /// a proof.
  std::optional<Proof> take_proof();

 private:
  struct Search;
  Standing standing() const;

  const Formula& formula_;
  SolverOptions variant_;
  Wanted wanted_;
  std::uint64_t conflict_limit_;
  std::unique_ptr<Search> search_;
};

}  // namespace qwitness
