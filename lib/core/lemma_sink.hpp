#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "core/literal.hpp"

namespace qwitness {

/// A clause of a propositional proof. The clauses of the CNF count from 1; 0 is no clause.
enum class ClauseId : std::uint64_t { None = 0 };

constexpr std::uint64_t index(ClauseId id) {
  return static_cast<std::uint64_t>(id);
}

/// Takes an LRAT proof that has RUP steps only.
class LemmaSink {
 public:
  virtual ~LemmaSink() = default;
  /// Once the lemma is false, each hint in turn is unit, and the last is false.
  virtual void add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) = 0;
  virtual void remove(std::span<const ClauseId> ids) = 0;
  /// The proof is at its end. A checker throws unless the CNF stands refuted.
  virtual void finish() = 0;
};

/// Passes a proof to the sink that it is given.
using LemmaSource = std::function<void(LemmaSink&)>;

}  // namespace qwitness
