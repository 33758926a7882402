#pragma once

#include <cstdint>
#include <functional>
#include <future>
#include <span>
#include <utility>
#include <vector>

#include "core/channel.hpp"
#include "core/flat_lists.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {

// The *lemmas* are the clauses of an LRAT proof. A `LemmaSink` receives them one by one, and a `LemmaSource`
// is a callable that sends a whole proof to the sink that it is given (core/lemma_sink.hpp).

/// Counts the lemmas, and passes each to several sinks.
class LemmaFanOut final : public LemmaSink {
 public:
  explicit LemmaFanOut(std::vector<LemmaSink*> sinks) : sinks_(std::move(sinks)) {}

  void add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) override;
  void remove(std::span<const ClauseId> ids) override;
  void finish() override;

  std::uint64_t lemmas() const { return lemmas_; }
  std::uint64_t hints() const { return hints_; }
  bool saw_empty_clause() const { return saw_empty_clause_; }

 private:
  std::vector<LemmaSink*> sinks_;
  std::uint64_t lemmas_ = 0;
  std::uint64_t hints_ = 0;
  bool saw_empty_clause_ = false;
};

/// Calls `use` on another thread, with a source of the lemmas that come in here. Whatever `use` throws comes
/// out of `finish` at the latest. A short proof is not worth a thread, so `finish` calls `use` itself then.
class BackgroundSink final : public LemmaSink {
 public:
  explicit BackgroundSink(std::function<void(const LemmaSource&)> use) : use_(std::move(use)) {}
  BackgroundSink(const BackgroundSink&) = delete;
  BackgroundSink& operator=(const BackgroundSink&) = delete;
  ~BackgroundSink() override { full_.close(); }

  void add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) override;
  void remove(std::span<const ClauseId> ids) override { add(ClauseId::None, {}, ids); }
  void finish() override;

 private:
  /// An entry without an id is a deletion.
  struct Batch {
    std::vector<ClauseId> ids;
    Clauses lemmas;
    /// The hints of a lemma, or the ids that a deletion removes.
    FlatLists<ClauseId> cited;
    bool is_last = false;
  };

  void start(std::launch policy);
  void consume(LemmaSink& sink);

  std::function<void(const LemmaSource&)> use_;
  bool has_started_ = false;
  /// The batch that is being filled.
  Batch batch_;
  /// Carries filled batches to the consumer. Closing it ends a consumer whose proof is abandoned.
  Channel<Batch> full_;
  /// Batches come back here to be filled again.
  Channel<Batch> spare_;
  /// The last member, since its destructor waits for the thread, which uses the other members.
  std::future<void> consumer_;
};

}  // namespace qwitness
