#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/strategy/polarity/crossing.hpp"
#include "witness/strategy/polarity/exclusions.hpp"
#include "witness/strategy/polarity/obligations.hpp"

namespace qwitness {

/// The open obligations of the running clause, filed under their literals. So a resolution costs only as much
/// as the obligations that it changes, however many pass it by.
class ObligationOccurrences {
 public:
  ObligationOccurrences(std::size_t variables, Obligations& obligations)
      : obligations_(obligations), lists_(2 * variables) {}

  /// Settles the obligations of the inference that one of its resolutions changes, and adds them and their
  /// literals to the open lists of `result`. The resolutions must come last first. `crosses` tells whether
  /// one parent contains the first literal of a pair, and the other the second.
  std::span<const ObligationId> discharge(InferenceIndex inference, Literals premise,
                                          const std::function<bool(const LiteralPair&)>& crosses,
                                          Exclusions& result);
  /// Must end each inference.
  void clear(InferenceIndex inference);

 private:
  /// The obligations of one round that speak of one literal.
  struct List {
    static constexpr std::uint32_t unlisted = UINT32_MAX;

    std::uint32_t round;
    /// Some may be discharged.
    std::vector<ObligationId> obligations = {};
    // These two are about the resolution at hand.
    bool needs_kept_parent = false;
    std::uint32_t position = unlisted;
  };

  void require_kept_parent(Lit literal, ObligationId id);
  void discharge_all(List& list);
  void write_discharged(Exclusions& result);
  List& list_of(Lit literal, ObligationId id);

  Obligations& obligations_;
  LitMap<std::vector<List>> lists_;
  /// How many obligations of the inference have been filed.
  std::size_t entered_ = 0;
  std::vector<ObligationId> discharged_;
};

}  // namespace qwitness
