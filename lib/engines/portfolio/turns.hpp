#pragma once

#include <algorithm>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <exception>
#include <mutex>
#include <optional>
#include <stop_token>
#include <thread>
#include <utility>
#include <vector>

#include "engines/engine.hpp"
#include "engines/statistics.hpp"

namespace qwitness {

/// Each turn restarts an engine's SAT solver and refills the caches, so turns should be long. But the engine
/// that will answer waits for the turns of all others, so a turn stays at about a twentieth of a second.
inline constexpr std::uint64_t longest_turn = 16 * ticks_per_slice;

/// The length of the turn that follows so many ticks.
constexpr std::uint64_t turn_after(std::uint64_t ticks) {
  return std::clamp(ticks / 4, ticks_per_slice, longest_turn);
}

/// Time slicing by virtual time, as in stride scheduling. A *participant* is an
/// engine, or the preprocessor. Its turns end at fixed numbers of *ticks*, which count work alike in every
/// run (engine.hpp). Turns start short, so that an easy formula is not kept waiting, and grow up to a bound.
/// A participant's *virtual time* is the ticks of its turns so far, divided by its share. Each turn's ticks
/// are also divided by the *promise* that the participant has shown before it (engine.hpp). The next turn is
/// that of the least virtual time, and among equals that of the first in rank.
///
/// What happens in a participant's n-th turn does not depend on the others. So threads *run ahead*: each
/// takes the earliest turn of a participant that is at rest, and keeps the outcome until `next` gets there.
/// No thread waits for a slow turn, and a turn *counts* only once `next` has given it.
///
/// Invariant: `next` gives the same outcomes in the same order on any number of threads.
class Turns {
 public:
  struct Terms {
    unsigned share = 1;
    /// The participant waits as if it had had this many ticks already.
    std::uint64_t handicap = 0;
    /// Decides between equal virtual times: the least comes first.
    std::size_t rank = 0;
    /// If false, it has just the turns that count. That is for work that is used again afterwards, or that
    /// will soon be given up.
    bool may_run_ahead = true;
    /// If false, its promise counts as 1. This must not change once it has entered.
    bool follows_promise = true;
  };

  struct Participant {
    TurnTaker* work;
    Terms terms = {};
    std::uint64_t first_turn = ticks_per_slice;
  };

  struct Outcome {
    std::size_t participant = 0;
    TurnTaker::Standing standing = TurnTaker::Standing::Open;
    /// Set if the turn has thrown. The participant has then given up, and has no statistics or bytes here.
    std::exception_ptr error = {};
    SolverStatistics statistics = {};
    std::uint64_t bytes = 0;
    std::uint64_t surge_bytes = 0;
    double promise = 1;
    /// The wall-clock time of the turn, which is the only field that differs from run to run.
    double seconds = 0;
  };

  /// With one thread, `next` runs the turns. With more, it only waits for them. They stop with the work of
  /// the thread that makes this object.
  explicit Turns(unsigned threads) : threads_(threads) {}
  Turns(const Turns&) = delete;
  Turns& operator=(const Turns&) = delete;
  ~Turns();

  /// Participants are numbered from 0. The work must live until it has been retired, or this object has gone.
  std::size_t enter(const Participant& participant);
  void change_terms(std::size_t participant, Terms terms);
  /// Stops the participant's turn if one is running, waits for that, and gives it no more.
  void retire(std::size_t participant);

  /// Nothing if no participant is left. One is left until a turn of it ends other than `Open`.
  std::optional<Outcome> next();

 private:
  /// How far the turns of a participant have come.
  struct Clock {
    /// Passes the next turn.
    void advance(std::uint64_t first_turn);

    std::uint64_t ticks = 0;
    /// The same, with each turn divided by the promise before it.
    double weighted_ticks = 0;
    double promise = 1;
  };

  struct Lane {
    /// The virtual time by that clock, and the rank.
    std::pair<double, std::size_t> place_in_line(const Clock& clock) const;

    Participant participant;
    /// Of the turns that count, and of those that have been started.
    Clock counted = {};
    Clock started = {};
    /// The turns that are over, but do not count yet.
    std::vector<Outcome> outcomes = {};
    std::stop_source stop = {};
    bool is_running = false;
    /// It starts no more turns.
    bool has_ended = false;
    /// No more of its turns will count.
    bool has_left = false;
  };

  std::optional<std::size_t> due_lane() const;
  std::optional<std::size_t> lane_to_run() const;
  void run_turn(std::size_t position, std::unique_lock<std::mutex>& lock);
  void start_helpers();
  void help();

  unsigned threads_;
  std::mutex mutex_;
  std::condition_variable changed_;
  /// A deque, since a running turn refers to its lane while others enter.
  std::deque<Lane> lanes_;
  /// The lane for whose outcome `next` is waiting.
  std::optional<std::size_t> awaited_;
  bool is_over_ = false;
  std::vector<std::jthread> helpers_;
};

}  // namespace qwitness
