#include "solver/portfolio.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/ordered_jobs.hpp"
#include "core/prefix.hpp"
#include "proof/chain_log.hpp"
#include "proof/game.hpp"
#include "solver/options.hpp"
#include "solver/proof_log.hpp"
#include "solver/selection.hpp"
#include "solver/solver.hpp"
#include "solver/statistics.hpp"

namespace qwitness {
namespace {

/// A few milliseconds.
constexpr std::uint64_t ticks_per_slice = 1'000'000;
constexpr std::uint64_t most_slices_per_round = 32;

/// One variant, with its own proof. It is set up in its first turn.
class Contender {
 public:
  Contender(const Formula& formula, const SolveOptions& options, SolverOptions variant)
      : formula_(formula), options_(options), variant_(std::move(variant)) {}

  template <class Interrupted>
  void run_until(std::uint64_t ticks, Interrupted interrupted) {
    if (interrupted()) return;
    if (!solver_) {
      const ProofSinks sinks = options_.wants_proof ? ProofSinks{&logs_[0], &logs_[1]} : ProofSinks{};
      solver_ = std::make_unique<Solver>(formula_, variant_, sinks);
    }
    // With a conflict limit, slices are so short that it is met exactly.
    const std::uint64_t slice = options_.conflict_limit > 0 ? 1 : ticks_per_slice;
    while (!answer_ && !is_spent() && solver_->statistics().ticks < ticks && !interrupted()) {
      answer_ = solver_->run_until(std::min(ticks, solver_->statistics().ticks + slice));
    }
  }

  bool has_answer() const { return answer_.has_value(); }
  bool is_spent() const {
    return solver_ &&
           (solver_->has_given_up() ||
            (options_.conflict_limit > 0 && solver_->statistics().conflicts >= options_.conflict_limit));
  }
  SolverStatistics statistics() const { return solver_ ? solver_->statistics() : SolverStatistics(); }

  void report(SolveResult& result) {
    result.winner = answer_->winner;
    result.variant = variant_;
    if (!options_.wants_proof) return;
    Game game = answer_->winner == Player::Exists ? solver_->cube_game() : Game(formula_, Player::Forall);
    result.proof =
        std::move(logs_.at(index(opponent_of(answer_->winner)))).extract(std::move(game), answer_->step);
  }

 private:
  const Formula& formula_;
  const SolveOptions& options_;
  SolverOptions variant_;
  std::array<ChainLog, 2> logs_;
  std::unique_ptr<Solver> solver_;
  std::optional<Solver::Answer> answer_;
};

class Race {
 public:
  Race(const Formula& formula, const SolveOptions& options) : options_(options) {
    for (SolverOptions& variant : options.variants.empty()
                                      ? default_variants(formula, options.plain_proof, options.seed)
                                      : std::vector(options.variants)) {
      if (const auto conflict = find_conflict(variant, options.wants_proof))
        throw InputError("{}", *conflict);
      contenders_.push_back(std::make_unique<Contender>(formula, options, std::move(variant)));
    }
    statistics_.resize(contenders_.size());
    // The first round is long enough to be worth setting up another solver.
    slices_ = 1 + formula.matrix.total() * 40 / ticks_per_slice;
  }

  SolveResult run() {
    SolveResult result;
    const auto is_spent = [](const auto& contender) { return contender->is_spent(); };
    while (!result.winner && !is_stopped() && !std::ranges::all_of(contenders_, is_spent)) {
      if (Contender* winner = run_round()) winner->report(result);
    }
    for (const SolverStatistics& statistics : statistics_) {
      for_each_statistic([&](const char*, auto member) { result.statistics.*member += statistics.*member; });
    }
    return result;
  }

 private:
  bool is_stopped() const { return options_.should_stop && options_.should_stop(); }

  Contender* run_round() {
    ticks_ += slices_ * ticks_per_slice;
    slices_ = std::min(2 * slices_, most_slices_per_round);
    std::atomic<std::size_t> first_answer = SIZE_MAX;
    OrderedJobs<SolverStatistics> turns(
        contenders_.size(), options_.threads, [&](std::size_t i, SolverStatistics& statistics) {
          contenders_[i]->run_until(ticks_, [&] { return first_answer < i || is_stopped(); });
          statistics = contenders_[i]->statistics();
          if (contenders_[i]->has_answer() && i < first_answer) first_answer = i;
        });
    for (std::size_t i = 0; i < contenders_.size(); ++i) {
      statistics_[i] = turns.next();
      if (contenders_[i]->has_answer()) return contenders_[i].get();
    }
    return nullptr;
  }

  const SolveOptions& options_;
  std::vector<std::unique_ptr<Contender>> contenders_;
  std::vector<SolverStatistics> statistics_;
  std::uint64_t ticks_ = 0;
  std::uint64_t slices_;
};

}  // namespace

SolveResult solve(const Formula& formula, const SolveOptions& options) {
  return Race(formula, options).run();
}

}  // namespace qwitness
