#include "engines/portfolio/turns.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stop_token>
#include <vector>

#include "core/ordered_jobs.hpp"
#include "core/stopping.hpp"
#include "engines/engine.hpp"

namespace qwitness {
namespace {

/// Each turn restarts an engine's SAT solver and refills the caches, so turns should be long. But the engine
/// that will answer waits for a whole round, so a turn stays at about a tenth of a second.
constexpr std::uint64_t most_slices_per_round = 32;

struct Round {
  std::optional<std::size_t> answered;
  bool has_open_engine = false;
};

std::uint64_t share_of(std::uint64_t ticks, std::size_t engine, const TurnOptions& options) {
  if (options.shares.empty()) return ticks;
  return ticks * options.shares[engine] / std::ranges::max(options.shares);
}

Round run_round(std::span<Engine* const> engines, std::uint64_t ticks, const TurnOptions& options) {
  std::vector<std::stop_source> overtaken(engines.size());
  OrderedJobs<Engine::Standing> turns(engines.size(), options.threads,
                                      [&](std::size_t i, Engine::Standing& standing) {
                                        // The `Stopped` of an overtaken engine is never rethrown, since the
                                        // loop below ends before its turn.
                                        const StopScope scope(overtaken[i].get_token());
                                        stopping_point();
                                        standing = engines[i]->run_until(share_of(ticks, i, options));
                                        if (standing != Engine::Standing::Answered) return;
                                        for (std::stop_source& later : std::span(overtaken).subspan(i + 1))
                                          later.request_stop();
                                      });
  Round round;
  for (std::size_t i = 0; i < engines.size() && !round.answered; ++i) {
    const Engine::Standing standing = turns.next();
    if (options.on_turn) options.on_turn(i);
    if (standing == Engine::Standing::Answered) round.answered = i;
    round.has_open_engine |= standing == Engine::Standing::Open;
  }
  return round;
}

}  // namespace

std::optional<std::size_t> take_turns(std::span<Engine* const> engines, const TurnOptions& options) {
  std::uint64_t ticks = 0;
  try {
    for (std::uint64_t slices = options.first_slices;; slices = std::min(2 * slices, most_slices_per_round)) {
      ticks += slices * ticks_per_slice;
      const Round round = run_round(engines, ticks, options);
      if (round.answered || !round.has_open_engine) return round.answered;
    }
  } catch (const Stopped&) {
    return std::nullopt;
  }
}

}  // namespace qwitness
