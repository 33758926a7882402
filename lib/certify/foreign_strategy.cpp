#include "certify/foreign_strategy.hpp"

#include <cstddef>
#include <numeric>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "validate/cadical/cadical_judge.hpp"
#include "validate/cadical/miter.hpp"
#include "validate/certificate.hpp"
#include "validate/pins.hpp"
#include "validate/structure.hpp"
#include "witness/embedding.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

Strategy strategy_under(const PinReading& pins, const Formula& formula, const Netlist& circuit) {
  const LegalStrategy legal(formula, circuit, pins);
  Strategy strategy(formula, legal.winner());
  for (const auto& [var, function] : copy_functions(legal, strategy.aig)) strategy.signals[var] = function;
  return strategy;
}

/// For each pin of the rewritten circuit, the position of the original pin: by its symbol if all symbols have
/// survived, and else its own.
std::vector<std::size_t> original_positions(const std::vector<Netlist::Pin>& original,
                                            const std::vector<Netlist::Pin>& rewritten,
                                            std::string_view kind) {
  if (rewritten.size() != original.size())
    throw Rejection({Rule::Structure}, "it has {} {} instead of {}", rewritten.size(), kind, original.size());
  std::unordered_map<std::string_view, std::size_t> unused;
  for (std::size_t i = 0; i < original.size(); ++i) unused.emplace(original[i].symbol, i);
  std::vector<std::size_t> positions;
  for (const Netlist::Pin& pin : rewritten) {
    if (const auto entry = unused.extract(pin.symbol)) positions.push_back(entry.mapped());
  }
  if (!unused.empty()) {
    positions.resize(original.size());
    std::iota(positions.begin(), positions.end(), 0);
  }
  return positions;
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

Strategy rewritten_strategy(const Strategy& strategy, const Netlist& certificate, const Netlist& rewritten) {
  // The structure check is made for a prefix in which all inputs come first, so that it finds only cycles and
  // undefined nodes.
  const Formula& formula = *strategy.formula;
  Formula flat;
  std::vector<Var> originals;
  for (const Player player : {opponent_of(strategy.winner), strategy.winner}) {
    for (const Var var : formula.prefix.variables()) {
      if (formula.prefix.player(var) != player) continue;
      flat.prefix.append(player);
      flat.names.append(formula.names.number(var), formula.names.name(var));
      originals.push_back(var);
    }
  }
  PinReading pins{strategy.winner, PinReading::Basis::Positions, {}, {}};
  for (const std::size_t position : original_positions(certificate.inputs, rewritten.inputs, "inputs"))
    pins.inputs.push_back(var_at(position));
  for (const std::size_t position : original_positions(certificate.outputs, rewritten.outputs, "outputs"))
    pins.outputs.push_back(
        {var_at(pins.inputs.size() + position), rewritten.outputs[pins.outputs.size()].signal});
  const Strategy in_flat = strategy_under(pins, flat, rewritten);

  Strategy result(formula, strategy.winner);
  const Embedding copy_of(
      in_flat, [&](Var var) { return input_of(Lit(originals[index(var)])); }, result.aig);
  for (const Var var : in_flat.winner_variables())
    result.signals[originals[index(var)]] = copy_of(in_flat.signals[var]);
  return result;
}

}  // namespace qwitness
