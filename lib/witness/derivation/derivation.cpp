#include "witness/derivation/derivation.hpp"

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "core/stopping.hpp"
#include "witness/derivation/citable_lemmas.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

Hint Derivation::add(Signals clause, std::span<const Hint> hints) {
  stopping_point();
  const Hint lemma = Hint::lemma(size());
  for (const Signal signal : clause) lemmas_.push(signal);
  if (guard_ != always_false) lemmas_.push(guard_);
  for (const Hint hint : hints) {
    assert(!hint.is_lemma() || (hint.position() < lemma.position() && !is_dropped(hint.position())));
    if (hint.exists()) lemmas_.push(hint);
  }
  lemmas_.close();
  return lemma;
}

std::vector<std::uint32_t> Derivation::cited(Hint::Kind kind) const {
  std::vector<bool> is_cited;
  lemmas_.for_hints_backwards([&](std::size_t lemma, std::span<const Hint> hints) {
    if (is_dropped(lemma)) return;
    for (const Hint hint : hints) {
      if (hint.kind() != kind) continue;
      if (hint.position() >= is_cited.size()) is_cited.resize(hint.position() + 1);
      is_cited[hint.position()] = true;
    }
  });
  std::vector<std::uint32_t> positions;
  for (std::uint32_t position = 0; position < is_cited.size(); ++position) {
    if (is_cited[position]) positions.push_back(position);
  }
  return positions;
}

std::vector<std::uint32_t> Derivation::find_last_uses() const {
  std::vector<std::uint32_t> last_uses(size(), CitableLemmas::never_used);
  const auto use = [&](std::size_t user, std::span<const Hint> hints) {
    if (is_dropped(user)) return;
    for (const Hint hint : hints) {
      if (hint.is_lemma() && last_uses[hint.position()] == CitableLemmas::never_used)
        last_uses[hint.position()] = static_cast<std::uint32_t>(user);
    }
  };
  use(size(), conclusions);
  lemmas_.for_hints_backwards(use);
  return last_uses;
}

void Derivation::trim() {
  is_dropped_.assign(size(), true);
  const auto keep = [&](std::span<const Hint> hints) {
    for (const Hint hint : hints) {
      if (hint.is_lemma()) is_dropped_[hint.position()] = false;
    }
  };
  keep(conclusions);
  lemmas_.for_hints_backwards([&](std::size_t lemma, std::span<const Hint> hints) {
    if (!is_dropped(lemma)) keep(hints);
  });
}

void Derivation::rename(const std::function<Signal(Signal)>& signal_of) {
  for (std::size_t lemma = 0; lemma < size(); ++lemma) {
    if (is_dropped(lemma)) continue;
    for (Signal& signal : lemmas_.clause_to_change(lemma)) signal = signal_of(signal);
  }
  for (std::size_t lemma = 0; lemma < size(); ++lemma) {
    if (is_dropped(lemma)) continue;
    for (Hint& hint : lemmas_.hints_to_change(lemma)) {
      if (hint.kind() == Hint::Kind::Gate) hint = Hint::gate(signal_of(hint.signal()));
    }
  }
}

}  // namespace qwitness
