#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "witness/derivation/derivation.hpp"

namespace qwitness {

/// Has CaDiCaL refute the CNF, and finds the hints of its DRUP proof. No polynomial bounds the time. Gives
/// nothing if the CNF is satisfiable. In the result, `Hint::given(i)` is clause i of the CNF, counted from 0,
/// and a literal is the signal that `input_of` gives.
std::optional<Derivation> search_refutation(const Cnf& cnf);
/// The same under a budget: it adds its work to `ticks`, and also gives nothing once `is_over_budget` says
/// so.
std::optional<Derivation> search_refutation(const Cnf& cnf, std::uint64_t& ticks,
                                            const std::function<bool()>& is_over_budget);

/// Writes that refutation as LRAT. Returns false, having written nothing, if the CNF is satisfiable. The
/// caller finishes the sink.
bool write_searched_proof(const Cnf& cnf, LemmaSink& sink);

}  // namespace qwitness
