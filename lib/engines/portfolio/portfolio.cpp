#include "engines/portfolio/portfolio.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <system_error>
#include <thread>
#include <utility>
#include <variant>
#include <vector>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "engines/engine.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/preprocessor_turns.hpp"
#include "engines/portfolio/schedule.hpp"
#include "engines/portfolio/selection.hpp"
#include "engines/portfolio/turns.hpp"
#include "engines/statistics.hpp"
#include "preprocess/preprocess.hpp"
#include "proof/dag/proof.hpp"

namespace qwitness {
namespace {

// Rough costs of setting up an engine, for each literal of the formula. A first turn must be worth that.
constexpr std::uint64_t set_up_ticks_per_literal = 100;
constexpr std::uint64_t set_up_bytes_per_literal = 100;
constexpr std::uint64_t first_ticks_per_literal = 40;
/// Most small formulas are preprocessed within this first turn, and so before any engine is set up.
constexpr std::uint64_t first_turn_of_preprocessor = 5 * ticks_per_slice;

/// One race. While the preprocessor takes part, it has as much time as all configurations together. Once it
/// has ended, the configurations on the original formula go on where they are, and those on the preprocessed
/// one catch up.
class Race {
 public:
  Race(const Tasks& tasks, const SolveOptions& options, const RaceHost& host)
      : tasks_(tasks), options_(options), host_(host), turns_(options.threads) {}

  RaceResult run() && {
    open();
    try {
      while (const std::optional<Turns::Outcome> turn = turns_.next()) {
        if (count(*turn) == TurnTaker::Standing::Answered && ends_with_answer_of(turn->participant)) break;
        keep_within_memory();
        if (host_.on_turn) host_.on_turn(progress_);
      }
    } catch (const Stopped&) {
      // A stop may have cut turns short, and their work is reported too.
      for (std::size_t i = 0; i < participants_.size(); ++i) {
        turns_.retire(i);
        if (const TurnTaker* work = participants_[i].work()) progress_[i].statistics = work->statistics();
      }
    }
    result_.statistics = sum_over_engines();
    if (host_.on_preprocessed) result_.preprocessing_ticks = progress_.front().statistics.ticks;
    if (result_.engine && options_.threads > 1) free_losers_in_background();
    return std::move(result_);
  }

 private:
  using State = ParticipantProgress::State;

  /// Both pointers are null once the participant has been removed.
  struct Participant {
    TurnTaker* work() const { return engine ? static_cast<TurnTaker*>(engine.get()) : preprocessor.get(); }
    /// The guest, and the engine that alone can always give the functions for a relation.
    bool is_indispensable() const { return is_guest || task == Task::Relation; }

    std::unique_ptr<Engine> engine = {};
    std::unique_ptr<PreprocessorTurns> preprocessor = {};
    /// Nothing for the preprocessor, for the guest, and for a configuration that may be admitted again.
    std::optional<Configuration> configuration = {};
    Task task = Task::Original;
    bool is_guest = false;
    /// At its last turn.
    std::uint64_t surge_bytes = 0;
  };

  void open() {
    if (!host_.on_preprocessed) return follow(schedule(*tasks_, options_));
    const std::vector<Allotment> opening = opening_schedule(*tasks_, options_);
    enter({.preprocessor = std::make_unique<PreprocessorTurns>(tasks_->original)}, "preprocessor",
          {.share = std::max(total_share(opening), 1U)});
    follow(opening, set_up_ticks_per_literal * tasks_->original.matrix.total());
  }

  /// From now on just these configurations take turns. All but the first wait as if they had had `handicap`
  /// ticks already.
  void follow(const std::vector<Allotment>& allotments, std::uint64_t handicap = 0) {
    if (options_.make_guest)
      admit_guest({.share = std::max((total_share(allotments) + 1) / 2, 1U), .may_run_ahead = false});
    std::vector<bool> stays(participants_.size());
    // The preprocessor and the guest have rank 0.
    std::size_t rank = 0;
    for (const Allotment& allotment : allotments) {
      const Turns::Terms terms{allotment.share, rank == 0 ? 0 : handicap, ++rank, !allotment.is_provisional,
                               /*follows_promise=*/!options_.engine};
      std::size_t i = 0;
      while (i < stays.size() && (stays[i] || !runs(participants_[i], allotment.configuration))) ++i;
      if (i == stays.size()) {
        admit(allotment.configuration, terms);
      } else {
        stays[i] = true;
        turns_.change_terms(i, terms);
      }
    }
    for (std::size_t i = 0; i < stays.size(); ++i) {
      if (!stays[i] && participants_[i].configuration) remove(i, State::Ended);
    }
  }

  bool runs(const Participant& participant, const Configuration& configuration) const {
    return participant.configuration && participant.configuration->does_the_same_as(configuration, *tasks_) &&
           participant.configuration->variant.gates == configuration.variant.gates;
  }

  void admit(Configuration configuration, Turns::Terms terms) {
    const Task task = configuration.task(*tasks_);
    // An engine that starts on the original formula stays on it, even once there is a preprocessed one.
    if (task == Task::Original) configuration.side = Configuration::Side::Original;
    const EngineOptions options{options_.conflict_limit, host_.open_spill ? host_.open_spill() : nullptr};
    enter({.engine = configuration.make_engine(*tasks_, options_.wanted, options),
           .configuration = configuration,
           .task = task},
          std::string(name_of(configuration.kind)), terms);
  }

  void admit_guest(Turns::Terms terms) {
    assert(tasks_->relation == nullptr);
    const auto guest = std::ranges::find_if(participants_, &Participant::is_guest);
    if (guest != participants_.end())
      return turns_.change_terms(static_cast<std::size_t>(guest - participants_.begin()), terms);
    enter({.engine = options_.make_guest(), .is_guest = true}, "incremental", terms);
  }

  void enter(Participant entering, const std::string& engine, Turns::Terms terms) {
    const Participant& participant = participants_.emplace_back(std::move(entering));
    progress_.push_back({engine, participant.configuration ? participant.configuration->name() : engine});
    const std::uint64_t slices =
        1 + first_ticks_per_literal * tasks_->original.matrix.total() / ticks_per_slice;
    turns_.enter({participant.work(), terms,
                  participant.engine ? slices * ticks_per_slice : first_turn_of_preprocessor});
  }

  void remove(std::size_t i, State state) {
    turns_.retire(i);
    participants_[i].engine.reset();
    participants_[i].preprocessor.reset();
    if (progress_[i].state == State::Racing) progress_[i].state = state;
  }

  TurnTaker::Standing count(const Turns::Outcome& turn) {
    ParticipantProgress& progress = progress_[turn.participant];
    progress.seconds += turn.seconds;
    try {
      if (turn.error) std::rethrow_exception(turn.error);
    } catch (const std::bad_alloc&) {
      if (!may_drop(turn.participant)) throw;
      drop(turn.participant);
      return TurnTaker::Standing::GivenUp;
    }
    progress.statistics = turn.statistics;
    progress.bytes = turn.bytes;
    participants_[turn.participant].surge_bytes = turn.surge_bytes;
    if (turn.standing == TurnTaker::Standing::GivenUp) remove(turn.participant, State::Ended);
    if (options_.on_progress) options_.on_progress(sum_over_engines());
    return turn.standing;
  }

  bool ends_with_answer_of(std::size_t i) {
    Participant& participant = participants_[i];
    if (participant.preprocessor) {
      Preprocessed preprocessed = participant.preprocessor->take_result();
      remove(i, State::Ended);
      const std::optional<Tasks> further = host_.on_preprocessed(std::move(preprocessed));
      if (further) follow(schedule(tasks_.emplace(*further), options_));
      return !further;
    }
    if (tasks_->relation != nullptr && participant.engine->winner() == Player::Forall) {
      tasks_->is_refuted = true;
      if (host_.on_preprocessed) remove(0, State::Ended);
      follow(schedule(*tasks_, options_));
      return false;
    }
    result_.engine = std::move(participant.engine);
    result_.task = participant.task;
    if (participant.configuration) result_.kind = participant.configuration->kind;
    return true;
  }

  /// The engines that have not answered hold many small blocks, and to free those takes a few percent of the
  /// time that they have run. If memory is short, the proof of the answer must wait for that.
  void free_losers_in_background() {
    std::uint64_t bytes = 0;
    for (std::size_t i = 0; i < participants_.size(); ++i) {
      turns_.retire(i);
      bytes += progress_[i].bytes;
    }
    constexpr std::uint64_t worth_a_thread = 10 << 20;
    if (bytes < worth_a_thread || (host_.has_room && !host_.has_room(2 * bytes))) return;
    // The preprocessor and the guest refer to what the caller may destroy.
    std::vector<std::unique_ptr<Engine>> losers;
    for (Participant& participant : participants_) {
      if (participant.configuration) losers.push_back(std::move(participant.engine));
    }
    try {
      result_.freeing = std::jthread([engines = std::move(losers)]() mutable { engines.clear(); });
    } catch (const std::system_error&) {
      // Without a thread, they have been freed here.
    }
  }

  /// The *hungriest* engine is the one that may take the most within its next turn, and that much must be
  /// left. The others grow too, while it does. The preprocessor often decides the formula, and its growth is
  /// bounded. So it goes only once no engine is left to drop, and there is hardly any room.
  void keep_within_memory() {
    const auto need_of = [&](std::size_t i) {
      const bool is_set_up = progress_[i].bytes > 0;
      return is_set_up ? participants_[i].surge_bytes
                       : set_up_bytes_per_literal * (*tasks_)[participants_[i].task].matrix.total();
    };
    constexpr std::uint64_t part_for_growth = 16;
    while (host_.has_room) {
      std::optional<std::size_t> hungriest;
      std::uint64_t in_use = 0;
      for (std::size_t i = 0; i < participants_.size(); ++i) {
        if (progress_[i].state == State::Racing) in_use += progress_[i].bytes;
        if (participants_[i].engine && may_drop(i) && (!hungriest || need_of(i) > need_of(*hungriest)))
          hungriest = i;
      }
      if (!hungriest && !(is_preprocessing() && may_drop(0))) return;
      if (host_.has_room((hungriest ? need_of(*hungriest) : 0) + in_use / part_for_growth)) return;
      drop(hungriest.value_or(0));
    }
  }

  bool is_preprocessing() const { return participants_.front().preprocessor != nullptr; }

  /// The last engine keeps all the memory that there is, and so does a preprocessor that `sat` cannot do
  /// without.
  bool may_drop(std::size_t i) const {
    if (progress_[i].state != State::Racing || participants_[i].is_indispensable()) return false;
    if (is_preprocessing()) return participants_.size() > 1;
    return std::ranges::any_of(
        participants_, [&](const Participant& other) { return other.engine && &other != &participants_[i]; });
  }

  void drop(std::size_t i) {
    const bool is_preprocessor = participants_[i].preprocessor != nullptr;
    // A configuration that only makes way for the preprocessor is admitted anew after that.
    if (is_preprocessing()) participants_[i].configuration.reset();
    remove(i, State::Dropped);
    if (host_.on_dropped) host_.on_dropped(progress_[i]);
    if (is_preprocessor) follow(schedule(*tasks_, options_));
  }

  SolverStatistics sum_over_engines() const {
    SolverStatistics sum;
    for (std::size_t i = host_.on_preprocessed ? 1 : 0; i < progress_.size(); ++i) {
      const SolverStatistics& part = progress_[i].statistics;
      for_each_statistic([&](const char*, auto member) { sum.*member += part.*member; });
      sum.prefix_dependencies = std::max(sum.prefix_dependencies, part.prefix_dependencies);
    }
    return sum;
  }

  /// Always set. `Tasks` cannot be assigned.
  std::optional<Tasks> tasks_;
  const SolveOptions& options_;
  const RaceHost& host_;
  /// Both are in the order of `turns_`. The preprocessor is the first, if it takes part.
  std::vector<Participant> participants_;
  std::vector<ParticipantProgress> progress_;
  RaceResult result_;
  /// The last member, so that all turns have ended before their engines are destroyed.
  Turns turns_;
};

}  // namespace

RaceResult race(const Tasks& tasks, const SolveOptions& options, const RaceHost& host) {
  return Race(tasks, options, host).run();
}

SolveResult solve(const Formula& formula, const SolveOptions& options, const RaceHost& host) {
  assert(options.engine == EngineKind::Qcdcl);
  const RaceResult raced = race({formula}, options, host);
  if (!raced.engine) return {std::nullopt, std::nullopt, raced.statistics};
  return {raced.engine->winner(), take_proof(*raced.engine), raced.statistics};
}

std::optional<Proof> take_proof(Engine& engine) {
  std::optional<EngineResult> result = engine.take_result();
  if (!result || !std::holds_alternative<Proof>(*result)) return std::nullopt;
  return std::get<Proof>(std::move(*result));
}

}  // namespace qwitness
