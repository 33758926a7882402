#pragma once

#include <cstddef>
#include <cstdint>

#include "core/prefix.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// The core of a *map*, the preprocessor's reconstruction stack, found as in the backward trimming of a
/// clausal proof. It says which clauses must be proved, and up to which step, to *lift* a witness: to turn
/// the *inner* witness, for the preprocessed formula, into one for the original (lift.hpp).
///
/// A Herbrand witness is lifted by a *pass* from the first step to the last, which needs what leads to the
/// clauses that the inner witness cites. A Skolem witness is lifted by a pass from the last step to the
/// first, which needs what leads back to the formula's clauses.
class NeededClauses {
 public:
  /// `wanted` are the clauses that must hold at the end of the pass.
  NeededClauses(const Map& map, Player winner, ClauseRefs wanted);

  bool is_ever_needed(ClauseRef clause) const { return clause != ClauseRef::None && last_use_[clause] != 0; }
  /// Whether the pass cites the clause beyond this step.
  bool is_needed_beyond(std::size_t step, ClauseRef clause) const {
    return clause != ClauseRef::None && last_use_[clause] > turn_of(step);
  }

 private:
  /// The step's *turn*: its position in the pass, counted from 1.
  std::size_t turn_of(std::size_t step) const {
    return winner_ == Player::Forall ? step + 1 : step_count_ - step;
  }
  void use(ClauseRef clause, std::size_t step);
  /// These mark what a step cites, if what it proves is needed.
  void trace(const Map& map, std::size_t position);
  void trace(const Expansion& expansion, std::size_t position);

  Player winner_;
  std::size_t step_count_;
  /// The last turn at which the clause is cited, or 0 if it never is.
  ClauseMap<std::uint32_t> last_use_;
};

/// The clause that the pass for this winner has to prove at the step, if any. An expansion has several.
ClauseRef proved_at(const MapStep& step, Player winner);

}  // namespace qwitness
