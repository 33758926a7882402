#pragma once

#include "core/lemma_sink.hpp"
#include "core/verdict.hpp"
#include "validate/judge.hpp"

namespace qwitness {

/// The ways to a verdict that trust CaDiCaL instead of our LRAT checker. Both throw a Rejection unless no
/// play beats the judge's circuit.
class CadicalJudge {
 public:
  /// Has CaDiCaL derive each lemma of the RUP proof by unit propagation, in *windows* of successive lemmas.
  static CircuitVerdict by_windows(const Judge& judge, const LemmaSource& proof, unsigned threads);
  /// Needs no proof: CaDiCaL searches for a play that beats the circuit, on a `Miter`, which is the formula
  /// and the circuit in one AIG. No polynomial bounds the time. A Rejection names the play that beats the
  /// circuit.
  static CircuitVerdict by_search(const Judge& judge);
};

}  // namespace qwitness
