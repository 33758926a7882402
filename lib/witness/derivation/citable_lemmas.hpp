#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// The lemmas that the replay of a `Derivation` has written and may still cite. Few are citable at one time,
/// so any other lemma costs just one word.
class CitableLemmas {
 public:
  struct Lemma {
    ClauseId id = ClauseId::None;
    std::uint32_t last_use = 0;
    std::vector<Signal> clause;
  };
  /// The first lemma cites none, so its position is free to mean that a lemma has no use.
  static constexpr std::uint32_t never_used = 0;

  /// Takes, for each lemma, the position of the last that cites it.
  explicit CitableLemmas(std::vector<std::uint32_t> last_uses) : entries_(std::move(last_uses)) {}

  /// The lemma must have been entered.
  const Lemma& operator[](Hint lemma) const { return slots_[entries_[lemma.position()]]; }

  void enter(std::size_t position, ClauseId id, Signals clause) {
    if (entries_[position] == never_used) return;
    if (vacant_.empty()) {
      vacant_.push_back(static_cast<std::uint32_t>(slots_.size()));
      slots_.emplace_back();
    }
    Lemma& lemma = slots_[vacant_.back()];
    lemma.id = id;
    lemma.last_use = std::exchange(entries_[position], vacant_.back());
    lemma.clause.assign(clause.begin(), clause.end());
    vacant_.pop_back();
  }

  /// If the lemma at `user` was the last to cite this one, frees its slot and gives its id, once. Otherwise
  /// gives `ClauseId::None`.
  ClauseId release(Hint cited, std::size_t user) {
    Lemma& lemma = slots_[entries_[cited.position()]];
    if (lemma.last_use != user) return ClauseId::None;
    lemma.last_use = never_used;
    vacant_.push_back(entries_[cited.position()]);
    return lemma.id;
  }

 private:
  /// For a lemma that has been entered, its slot. For any other, its last use.
  std::vector<std::uint32_t> entries_;
  std::vector<Lemma> slots_;
  std::vector<std::uint32_t> vacant_;
};

}  // namespace qwitness
