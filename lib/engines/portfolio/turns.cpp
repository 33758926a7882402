#include "engines/portfolio/turns.hpp"

#include <algorithm>
#include <cassert>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <mutex>
#include <optional>
#include <utility>

#include "core/stopping.hpp"
#include "engines/engine.hpp"

namespace qwitness {
namespace {

/// Turns that never count are wasted, and so is their memory. This many bridge the slowest turn of another.
constexpr std::size_t most_turns_ahead = 8;

}  // namespace

void Turns::Clock::advance(std::uint64_t first_turn) {
  const std::uint64_t turn = ticks == 0 ? first_turn : turn_after(ticks);
  ticks += turn;
  weighted_ticks += static_cast<double>(turn) / promise;
}

std::pair<double, std::size_t> Turns::Lane::place_in_line(const Clock& clock) const {
  return {(static_cast<double>(participant.terms.handicap) + clock.weighted_ticks) / participant.terms.share,
          participant.terms.rank};
}

Turns::~Turns() {
  {
    const std::lock_guard lock(mutex_);
    is_over_ = true;
    changed_.notify_all();
  }
  for (Lane& lane : lanes_) lane.stop.request_stop();
  helpers_.clear();
}

std::size_t Turns::enter(const Participant& participant) {
  assert(participant.terms.share > 0 && participant.first_turn > 0);
  Lane lane{participant};
  // A helper must not allocate, since the turn that it has run may have used up the memory.
  lane.outcomes.reserve(most_turns_ahead);
  const std::lock_guard lock(mutex_);
  lanes_.push_back(std::move(lane));
  changed_.notify_all();
  return lanes_.size() - 1;
}

void Turns::change_terms(std::size_t participant, Terms terms) {
  const std::lock_guard lock(mutex_);
  lanes_[participant].participant.terms = terms;
}

void Turns::retire(std::size_t participant) {
  std::unique_lock lock(mutex_);
  Lane& lane = lanes_[participant];
  lane.has_ended = lane.has_left = true;
  lane.stop.request_stop();
  changed_.wait(lock, [&] { return !lane.is_running; });
}

std::optional<Turns::Outcome> Turns::next() {
  std::unique_lock lock(mutex_);
  awaited_ = due_lane();
  if (!awaited_) return std::nullopt;
  start_helpers();
  changed_.notify_all();
  Lane& lane = lanes_[*awaited_];
  if (helpers_.empty()) run_turn(*awaited_, lock);
  changed_.wait(lock, [&] { return !lane.outcomes.empty(); });
  awaited_.reset();
  Outcome outcome = std::move(lane.outcomes.front());
  lane.outcomes.erase(lane.outcomes.begin());
  lane.counted.advance(lane.participant.first_turn);
  lane.counted.promise = outcome.promise;
  lane.has_left = lane.has_ended && lane.outcomes.empty();
  return outcome;
}

std::optional<std::size_t> Turns::due_lane() const {
  const auto time_of = [&](std::size_t i) { return lanes_[i].place_in_line(lanes_[i].counted); };
  std::optional<std::size_t> due;
  for (std::size_t i = 0; i < lanes_.size(); ++i) {
    if (!lanes_[i].has_left && (!due || time_of(i) < time_of(*due))) due = i;
  }
  return due;
}

std::optional<std::size_t> Turns::lane_to_run() const {
  const auto time_of = [&](std::size_t i) { return lanes_[i].place_in_line(lanes_[i].started); };
  std::optional<std::size_t> earliest;
  for (std::size_t i = 0; i < lanes_.size(); ++i) {
    const Lane& lane = lanes_[i];
    const bool has_room = lane.participant.terms.may_run_ahead ? lane.outcomes.size() < most_turns_ahead
                                                               : awaited_ == i && lane.outcomes.empty();
    if (has_room && !lane.is_running && !lane.has_ended && (!earliest || time_of(i) < time_of(*earliest)))
      earliest = i;
  }
  return earliest;
}

void Turns::run_turn(std::size_t position, std::unique_lock<std::mutex>& lock) {
  Lane& lane = lanes_[position];
  lane.is_running = true;
  lane.started.advance(lane.participant.first_turn);
  const std::uint64_t ticks = lane.started.ticks;
  const bool follows_promise = lane.participant.terms.follows_promise;
  lock.unlock();
  Outcome outcome{position};
  const auto start = std::chrono::steady_clock::now();
  try {
    const StopScope scope(lane.stop.get_token());
    stopping_point();
    outcome.standing = lane.participant.work->run_until(ticks);
    outcome.statistics = lane.participant.work->statistics();
    outcome.bytes = lane.participant.work->bytes();
    outcome.surge_bytes = lane.participant.work->surge_bytes();
    if (follows_promise) outcome.promise = lane.participant.work->judge_promise();
    assert(outcome.promise > 0);
  } catch (...) {
    outcome.standing = TurnTaker::Standing::GivenUp;
    outcome.error = std::current_exception();
  }
  outcome.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  lock.lock();
  lane.is_running = false;
  lane.started.promise = outcome.promise;
  lane.has_ended |= outcome.standing != TurnTaker::Standing::Open;
  lane.outcomes.push_back(outcome);
  changed_.notify_all();
}

void Turns::start_helpers() {
  const std::size_t wanted = std::min<std::size_t>(threads_, lanes_.size());
  while (wanted > 1 && helpers_.size() < wanted) {
    helpers_.emplace_back([this, token = StopScope::current_token()] {
      const StopScope scope(token);
      help();
    });
  }
}

void Turns::help() {
  std::unique_lock lock(mutex_);
  while (!is_over_) {
    if (const std::optional<std::size_t> position = lane_to_run()) {
      run_turn(*position, lock);
    } else {
      changed_.wait(lock);
    }
  }
}

}  // namespace qwitness
