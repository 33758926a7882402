#pragma once

#include "circuit/netlist.hpp"
#include "core/cnf.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "validate/pins.hpp"

namespace qwitness {

/// The only maker of verdicts on circuits. A circuit wins if it is a legal strategy (see `LegalStrategy`) and
/// its validation CNF, which says that some play beats it, is unsatisfiable (see `validation_cnf`).
///
/// The constructor checks the structure and builds that CNF. A verdict then takes a RUP refutation of it,
/// whose clauses are the *lemmas*. Whatever feeds it lemmas is not trusted: it may stop early, or swallow an
/// error. Every way to fall short is a Rejection.
class Judge {
 public:
  /// The formula must outlive the judge and its verdicts, and the netlist the judge.
  ///
  /// `pins` says whose strategy the circuit is, and which variable each of its inputs and outputs stands for.
  Judge(const Formula& formula, const Netlist& netlist, PinReading pins);
  /// For a circuit whose player is known, and whose inputs and outputs name their variables.
  Judge(const Formula& formula, const Netlist& netlist, Player winner)
      : Judge(formula, netlist, read_pins(formula, netlist, winner)) {}

  const Cnf& cnf() const { return cnf_; }

  /// Checks the refutation by following the LRAT hints of each lemma.
  CircuitVerdict by_lrat(const LemmaSource& proof) const;

 private:
  /// `CadicalJudge` has the other ways to a verdict. They need CaDiCaL, which this folder does not link.
  friend class CadicalJudge;

  /// Feeds the proof to the checker, and gives the verdict only if that accepts every lemma and has seen the
  /// empty clause.
  CircuitVerdict once_refuted(LemmaSink& checker, const LemmaSource& proof) const;
  /// Must be called only once it is shown that no play beats the circuit.
  CircuitVerdict verdict() const { return {formula_, pins_.winner}; }

  const Formula& formula_;
  const Netlist& netlist_;
  PinReading pins_;
  Cnf cnf_;
};

}  // namespace qwitness
