#include "certify/foreign_strategy.hpp"

#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/search_policy.hpp"
#include "validate/cadical/cadical_judge.hpp"
#include "validate/cadical/miter.hpp"
#include "validate/certificate.hpp"
#include "validate/pins.hpp"
#include "validate/structure.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

Strategy strategy_under(const PinReading& pins, const Formula& formula, const Netlist& circuit) {
  const LegalStrategy legal(formula, circuit, pins);
  Strategy strategy(formula, legal.winner());
  for (const auto& [var, function] : copy_functions(legal, strategy.aig)) strategy.signals[var] = function;
  return strategy;
}

}  // namespace

Strategy winning_strategy(const Formula& formula, const Netlist& circuit, SearchPolicy search) {
  ForeignCertificate certificate(formula, circuit);
  if (search == SearchPolicy::Forbid)
    throw Undecided(
        "the circuit comes without a proof, so only a search can validate it, and that is forbidden");
  certificate.validate(CadicalJudge::by_search);
  return strategy_under(certificate.pins(), formula, circuit);
}

Strategy likeliest_strategy(const Formula& formula, const Netlist& circuit) {
  ForeignCertificate certificate(formula, circuit);
  try {
    if (certificate.has_several_readings()) certificate.validate(CadicalJudge::by_search);
  } catch (const Rejection&) {
    // It loses under every reading, so the likeliest stands.
  }
  return strategy_under(certificate.pins(), formula, circuit);
}

}  // namespace qwitness
