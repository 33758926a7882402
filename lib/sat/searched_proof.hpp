#pragma once

#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"

namespace qwitness {

/// Has CaDiCaL refute the CNF, and writes its DRUP proof with hints found by unit propagation. No polynomial
/// bounds this. Returns false, having written nothing, if the CNF is satisfiable. The caller finishes the
/// sink.
bool write_searched_proof(const Cnf& cnf, LemmaSink& sink);

}  // namespace qwitness
