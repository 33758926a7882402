#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/engine.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/statistics.hpp"

namespace qwitness {

/// One variant of QCDCL as an `Engine`: a solver that runs in *turns*, each up to a total of *ticks*. Those
/// count work, such as visits to watches, and unlike time are the same in every run. Its result is a
/// resolution proof. It is set up in its first turn, so it costs nothing if another engine answers before.
class QcdclEngine final : public Engine {
 public:
  /// Throws an InputError if the options do not go together.
  QcdclEngine(const Formula& formula, SolverOptions variant, Wanted wanted, EngineOptions options);
  ~QcdclEngine() override;

  Standing run_until(std::uint64_t ticks) override;
  Player winner() const override;
  std::optional<EngineResult> take_result() override;
  SolverStatistics statistics() const override;
  double judge_promise() override;
  std::uint64_t bytes() const override;

 private:
  struct Search;
  Standing standing() const;

  const Formula& formula_;
  SolverOptions variant_;
  Wanted wanted_;
  EngineOptions options_;
  std::unique_ptr<Search> search_;
};

}  // namespace qwitness
