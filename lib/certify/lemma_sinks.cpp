#include "certify/lemma_sinks.hpp"

#include <cstddef>
#include <future>
#include <optional>
#include <span>
#include <stdexcept>
#include <utility>

#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"

namespace qwitness {
namespace {

/// The producer may be this many batches ahead, which bounds the memory of the lemmas that wait.
constexpr std::size_t batches = 4;
/// A batch is passed on once it has this many literals and hints. That is large enough that the cost of
/// passing it between threads vanishes.
constexpr std::size_t items_per_batch = 1 << 16;

}  // namespace

void LemmaFanOut::add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) {
  stopping_point();
  ++lemmas_;
  hints_ += hints.size();
  saw_empty_clause_ |= lemma.empty();
  for (LemmaSink* sink : sinks_) sink->add(id, lemma, hints);
}

void LemmaFanOut::remove(std::span<const ClauseId> ids) {
  for (LemmaSink* sink : sinks_) sink->remove(ids);
}

void LemmaFanOut::finish() {
  for (LemmaSink* sink : sinks_) sink->finish();
}

void BackgroundSink::start(std::launch policy) {
  has_started_ = true;
  for (std::size_t i = 0; i < batches; ++i) spare_.send({});
  consumer_ = std::async(policy, [this] {
    try {
      use_([this](LemmaSink& sink) { consume(sink); });
    } catch (...) {
      spare_.close();
      throw;
    }
  });
}

void BackgroundSink::consume(LemmaSink& sink) {
  while (std::optional<Batch> batch = full_.receive()) {
    for (std::size_t i = 0; i < batch->ids.size(); ++i) {
      if (batch->ids[i] == ClauseId::None) {
        sink.remove(batch->cited[i]);
      } else {
        sink.add(batch->ids[i], batch->lemmas[i], batch->cited[i]);
      }
    }
    if (batch->is_last) return sink.finish();
    spare_.send(std::move(*batch));
  }
  throw std::logic_error("the proof was abandoned before its end");
}

void BackgroundSink::add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) {
  batch_.ids.push_back(id);
  batch_.lemmas.add(lemma);
  batch_.cited.add(hints);
  if (batch_.lemmas.total() + batch_.cited.total() < items_per_batch) return;
  if (!has_started_) start(std::launch::async);
  full_.send(std::move(batch_));
  std::optional<Batch> spare = spare_.receive();
  // Only a consumer that has failed closes `spare_`, and `get` then throws its exception.
  if (!spare) consumer_.get();
  batch_ = std::move(spare.value());
  batch_.ids.clear();
  batch_.lemmas.clear();
  batch_.cited.clear();
}

void BackgroundSink::finish() {
  if (!has_started_) start(std::launch::deferred);
  batch_.is_last = true;
  full_.send(std::move(batch_));
  consumer_.get();
}

}  // namespace qwitness
