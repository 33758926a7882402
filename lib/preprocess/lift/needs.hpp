#pragma once

#include <cstddef>
#include <cstdint>

#include "core/prefix.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Which clauses of a map must be proved to lift one winner's witness, and for how long.
///
/// A Herbrand witness is lifted by a *walk* from the first step to the last, and needs what leads to the
/// clauses that it cites. A Skolem witness is lifted from the last step to the first, and needs what leads
/// back to the formula's clauses.
class Needs {
 public:
  /// `wanted` are the clauses that must hold at the end of the walk.
  Needs(const Map& map, Player winner, ClauseRefs wanted);

  bool is_ever_needed(ClauseRef clause) const { return clause != ClauseRef::None && last_use_[clause] != 0; }
  /// Whether the walk cites it beyond this step.
  bool is_needed_beyond(std::size_t step, ClauseRef clause) const {
    return clause != ClauseRef::None && last_use_[clause] > turn_of(step);
  }

 private:
  /// Its place in the walk, counted from 1.
  std::size_t turn_of(std::size_t step) const {
    return winner_ == Player::Forall ? step + 1 : step_count_ - step;
  }
  void use(ClauseRef clause, std::size_t step);
  void trace(const Map& map, std::size_t position);
  void trace(const Expansion& expansion, std::size_t position);

  Player winner_;
  std::size_t step_count_;
  ClauseMap<std::uint32_t> last_use_;
};

/// The clause that the walk for this winner has to prove at the step, if any. An expansion has several.
ClauseRef proved_at(const MapStep& step, Player winner);

}  // namespace qwitness
