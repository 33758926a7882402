#include "witness/derivation/derivation.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/stopping.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

Hint Derivation::add(Signals clause, std::span<const Hint> hints) {
  stopping_point();
  const Hint lemma = Hint::lemma(size());
  for (const Signal signal : clause) clauses_.push(signal);
  if (guard_ != always_false) clauses_.push(guard_);
  clauses_.close();
  for (const Hint hint : hints) {
    assert(!hint.is_lemma() || hint.position() < lemma.position());
    if (hint.exists()) hints_.push(hint);
  }
  hints_.close();
  return lemma;
}

std::vector<std::uint32_t> Derivation::cited_given_clauses() const {
  std::vector<bool> is_cited;
  std::vector<std::uint32_t> cited;
  for (const Hint hint : all_hints()) {
    if (hint.kind() != Hint::Kind::Given) continue;
    if (hint.position() >= is_cited.size()) is_cited.resize(hint.position() + 1);
    if (!is_cited[hint.position()]) cited.push_back(hint.position());
    is_cited[hint.position()] = true;
  }
  std::ranges::sort(cited);
  return cited;
}

std::vector<std::uint32_t> Derivation::find_last_uses() const {
  std::vector<std::uint32_t> last_uses(size(), never_used);
  const auto use = [&](std::span<const Hint> hints, std::size_t user) {
    for (const Hint hint : hints) {
      if (hint.is_lemma() && last_uses[hint.position()] == never_used)
        last_uses[hint.position()] = static_cast<std::uint32_t>(user);
    }
  };
  use(conclusions, size());
  for (std::size_t lemma = size(); lemma-- > 0;) {
    if (last_uses[lemma] != never_used) use(hints_[lemma], lemma);
  }
  return last_uses;
}

std::vector<std::uint32_t> Derivation::trim() {
  // Each entry is overwritten with the lemma's new position once it has been read.
  std::vector<std::uint32_t> positions = find_last_uses();
  std::vector<std::uint32_t> kept;
  for (std::uint32_t lemma = 0; lemma < size(); ++lemma) {
    if (std::exchange(positions[lemma], static_cast<std::uint32_t>(kept.size())) != never_used)
      kept.push_back(lemma);
  }
  if (kept.size() == size()) return kept;
  clauses_.retain(kept);
  hints_.retain(kept);
  for (const std::span<Hint> hints : {hints_.items(), std::span(conclusions)}) {
    for (Hint& hint : hints) {
      if (hint.is_lemma()) hint = Hint::lemma(positions[hint.position()]);
    }
  }
  return kept;
}

void Derivation::rename(const std::function<Signal(Signal)>& signal_of) {
  for (Signal& signal : clauses_.items()) signal = signal_of(signal);
  for (Hint& hint : hints_.items()) {
    if (hint.kind() == Hint::Kind::Gate) hint = Hint::gate(signal_of(hint.signal()));
  }
}

}  // namespace qwitness
