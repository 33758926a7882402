#pragma once

#include "circuit/netlist.hpp"
#include "core/cnf.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "validate/pins.hpp"

namespace qwitness {

/// The only maker of verdicts on circuits. It checks the structure, builds the validation CNF, and demands
/// that this stands refuted. Whatever feeds it lemmas is not trusted: it may stop early, or swallow an error.
/// Every way to fall short is a Rejection.
class Judge {
 public:
  /// The formula must outlive the judge and its verdicts, and the netlist the judge.
  Judge(const Formula& formula, const Netlist& netlist, PinReading pins);
  /// For a circuit whose winner is known, and whose pins name their variables.
  Judge(const Formula& formula, const Netlist& netlist, Player winner)
      : Judge(formula, netlist, read_pins(formula, netlist, winner)) {}

  const Cnf& cnf() const { return cnf_; }

  /// Follows the hints of each lemma.
  CircuitVerdict by_lrat(const LemmaSource& proof) const;

 private:
  /// It has the other ways to a verdict. They need CaDiCaL, which this folder does not link.
  friend class CadicalJudge;

  CircuitVerdict once_refuted(LemmaSink& checker, const LemmaSource& proof) const;
  /// Only once no play beats the circuit.
  CircuitVerdict verdict() const { return {formula_, pins_.winner}; }

  const Formula& formula_;
  const Netlist& netlist_;
  PinReading pins_;
  Cnf cnf_;
};

}  // namespace qwitness
