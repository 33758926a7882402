#pragma once

#include "core/lemma_sink.hpp"
#include "formats/io/input.hpp"

namespace qwitness {

/// Passes an LRAT proof, text or binary, to the sink, and finishes that. The sink's Rejections get their
/// place in the file.
void read_lrat(Input& input, LemmaSink& sink);

}  // namespace qwitness
