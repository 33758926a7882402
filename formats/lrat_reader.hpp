#pragma once

#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "formats/io/input.hpp"

namespace qwitness {

/// Passes an LRAT proof of the CNF, text or binary, to the sink, and finishes that. The sink's Rejections get
/// their place in the file. A RAT step or a DRAT proof may well be right, so it is an InputError instead.
void read_lrat(Input& input, const Cnf& cnf, LemmaSink& sink);

}  // namespace qwitness
