#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/strategy/polarity/crossing.hpp"
#include "witness/strategy/polarity/demands.hpp"
#include "witness/strategy/polarity/exclusions.hpp"

namespace qwitness {

/// The open demands of the running clause, filed under their literals. So a resolution costs only as much as
/// the demands that it changes, however many pass it by.
class Tracks {
 public:
  Tracks(std::size_t variables, Demands& demands) : demands_(demands), tracks_(2 * variables) {}

  /// Settles the demands of the inference that one of its resolutions changes, and adds them and their
  /// literals to the open lists of `result`. The resolutions must come last first. `crosses` tells whether
  /// one parent has the first literal of a pair, and the other the second.
  std::span<const DemandIndex> settle(InferenceIndex inference, Literals premise,
                                      const std::function<bool(const LiteralPair&)>& crosses,
                                      Exclusions& result);
  /// Must end each inference.
  void clear(InferenceIndex inference);

 private:
  /// The demands of one round that speak of one literal.
  struct Track {
    static constexpr std::uint32_t unlisted = UINT32_MAX;

    std::uint32_t round;
    /// Some may be settled.
    std::vector<DemandIndex> demands = {};
    // These two are about the resolution at hand.
    bool follows_choice = false;
    std::uint32_t position = unlisted;
  };

  void follow_choice(Lit literal, DemandIndex demand);
  void settle_all(Track& track);
  void list_settled(Exclusions& result);
  Track& track_of(Lit literal, DemandIndex demand);

  Demands& demands_;
  LitMap<std::vector<Track>> tracks_;
  /// How many demands of the inference have been filed.
  std::size_t filed_ = 0;
  std::vector<DemandIndex> settled_;
};

}  // namespace qwitness
