#include "preprocess/probing.hpp"

#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {

void FailedLiteralProbing::run() {
  // A bound for each probe, so that one with long consequences leaves budget for the others.
  constexpr std::uint64_t ticks_per_probe = 20'000;
  is_harmless_.reset(database_.map());
  std::vector<ClauseRef> hints;
  std::vector<Lit> unit;
  while (!database_.is_out_of_budget()) {
    const ClauseRef clause = cursor_.next(database_);
    if (clause == ClauseRef::None) return;
    if (database_[clause].size() != 2) continue;
    for (const Lit probe : {database_[clause][0], database_[clause][1]}) {
      if (is_harmless_[probe]) continue;
      is_harmless_.mark(probe);
      propagation_.reset();
      propagation_.assign(~probe);
      const ClauseRef conflict = propagation_.propagate(database_.ticks() + ticks_per_probe);
      if (conflict != ClauseRef::None) {
        database_.note(Technique::Probing);
        propagation_.analyze(conflict, database_, unit, hints);
        database_.learn(unit, hints);
        continue;
      }
      for (const Lit literal : propagation_.trail()) is_harmless_.mark(~literal);
    }
  }
}

}  // namespace qwitness
