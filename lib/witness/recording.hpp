#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "witness/derivation/derivation.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// Stores the RUP proof that a witness's strategy wins as a `Derivation`: its lemmas in memory, over the
/// signals of the strategy's AIG, and without those that the empty clause does not need. The one conclusion
/// is the empty clause, and each hint is one that unit propagation really uses.
///
/// A witness that has lemmas writes them once. For one that has none, CaDiCaL searches without any bound on
/// its time, and the result is nothing if some play beats the strategy. No verdict follows from any of this.
std::optional<Derivation> record_lemmas(const Witness& witness);

/// That search alone, under a budget. It adds its work to `ticks`, and gives nothing once `is_over_budget`
/// says so.
std::optional<Derivation> search_lemmas(const Strategy& strategy, std::uint64_t& ticks,
                                        const std::function<bool()>& is_over_budget);

}  // namespace qwitness
