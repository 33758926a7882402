#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "engines/engine.hpp"
#include "engines/recent_ratio.hpp"
#include "engines/statistics.hpp"

namespace qwitness {

class BucketElimination;
class CircuitQbf;
class Minimax;

/// The two engines that work on BDDs. Neither proves anything until it has an answer.
class BddEngine final : public Engine {
 public:
  enum class Method : std::uint8_t {
    /// All variables are eliminated (bucket_elimination.hpp), in an order of the BDDs that sifting improves.
    Elimination,
    /// Only the innermost variables are eliminated, and the others are searched (minimax.hpp).
    Minimax,
  };

  /// Below this, the static order is good enough.
  static constexpr std::size_t usual_nodes_before_sifting = 20'000;

  /// The engine is set up in the first `run_until` whose budget of ticks is enough for that. It gives up when
  /// its BDDs or its table outgrow their budgets. An operation on BDDs counts as a conflict, and so does a
  /// branch of the search that falsifies a conjunct.
  BddEngine(const Formula& formula, Method method, EngineOptions options = {},
            std::size_t nodes_before_sifting = usual_nodes_before_sifting);
  ~BddEngine() override;

  Standing run_until(std::uint64_t ticks) override;
  Player winner() const override { return winner_.value(); }
  std::optional<EngineResult> take_result() override;
  SolverStatistics statistics() const override { return {.conflicts = conflicts_, .ticks = ticks_}; }
  double judge_promise() override;
  std::uint64_t bytes() const override;

 private:
  void set_up();
  void work();
  void end_elimination();
  bool must_give_up() const;

  const Formula& formula_;
  Method method_;
  EngineOptions options_;
  std::size_t nodes_before_sifting_;
  std::uint64_t ticks_ = 0;
  std::uint64_t set_up_ticks_ = 0;
  std::uint64_t conflicts_ = 0;
  std::unique_ptr<CircuitQbf> qbf_;
  std::unique_ptr<BucketElimination> elimination_;
  /// Null while the elimination goes on, and if that decides the formula.
  std::unique_ptr<Minimax> search_;
  std::optional<Player> winner_;
  RecentRatio gates_per_tick_;
};

}  // namespace qwitness
