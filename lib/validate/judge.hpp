#pragma once

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "validate/encoding.hpp"
#include "validate/pins.hpp"
#include "validate/structure.hpp"

namespace qwitness {

/// The only maker of verdicts on circuits. It checks the structure, builds the validation CNF, and demands
/// that this stands refuted. Whatever feeds it lemmas is not trusted: it may stop early, or swallow an error.
/// Every way to fall short is a Rejection.
class Judge {
 public:
  /// The formula must outlive the judge and its verdicts.
  Judge(const Formula& formula, const Netlist& netlist, const PinReading& pins)
      : formula_(formula), strategy_(formula, netlist, pins) {}
  /// For a circuit whose winner is known, and whose pins name their variables.
  Judge(const Formula& formula, const Netlist& netlist, Player winner)
      : Judge(formula, netlist, read_pins(formula, netlist, winner)) {}

  /// Built anew for each call, since it is large and the checkers keep their own copy.
  Cnf cnf() const { return validation_cnf(formula_, strategy_); }

  /// Follows the hints of each lemma.
  CircuitVerdict by_lrat(const LemmaSource& proof) const;
  /// Has CaDiCaL derive each lemma by unit propagation.
  CircuitVerdict by_cadical(const LemmaSource& proof, unsigned threads) const;
  /// Has CaDiCaL search, so no polynomial bounds the time.
  CircuitVerdict by_search() const;

 private:
  CircuitVerdict once_refuted(LemmaSink& checker, const LemmaSource& proof) const;

  const Formula& formula_;
  LegalStrategy strategy_;
};

}  // namespace qwitness
