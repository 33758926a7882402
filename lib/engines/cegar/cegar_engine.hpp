#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/cegar/refining.hpp"
#include "engines/engine.hpp"
#include "engines/recent_ratio.hpp"
#include "engines/statistics.hpp"

namespace qwitness {

class CegarSearch;

/// Clausal abstraction or counterexample-guided expansion as an `Engine`. cegar_search.hpp has the algorithm.
class CegarEngine final : public Engine {
 public:
  /// The engine is set up in the first `run_until` whose budget of ticks, or memory accesses, is enough for
  /// that. The clauses of a circuit must be those of its gates. A refinement counts as a conflict.
  CegarEngine(const Formula& formula, Refining refining, EngineOptions options = {});
  ~CegarEngine() override;

  Standing run_until(std::uint64_t ticks) override;
  Player winner() const override;
  std::optional<EngineResult> take_result() override;
  SolverStatistics statistics() const override;
  double judge_promise() override;
  std::uint64_t bytes() const override;
  std::uint64_t surge_bytes() const override;

 private:
  const Formula& formula_;
  Refining refining_;
  EngineOptions options_;
  std::unique_ptr<CegarSearch> search_;
  RecentRatio conflicts_per_refinement_;
};

}  // namespace qwitness
