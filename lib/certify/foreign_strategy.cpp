#include "certify/foreign_strategy.hpp"

#include <cstddef>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/search_policy.hpp"
#include "validate/cadical/cadical_judge.hpp"
#include "validate/certificate.hpp"
#include "validate/structure.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

/// The gates of a file may stand in any order, but the structure check has found no cycle.
Strategy strategy_of(const Formula& formula, const LegalStrategy& legal) {
  Strategy strategy(formula, legal.winner());
  const std::size_t first_gate = 1 + legal.inputs().size();
  NodeMap<std::optional<Signal>> copies{always_false};
  for (const Var var : legal.inputs()) copies.emplace_back(input_of(Lit(var)));
  copies.resize(first_gate + legal.gates().size());
  const auto copy_of = [&](Signal signal) { return copies[signal.node()].value() ^ signal.negative(); };
  std::vector<Node> path;
  for (const auto& [var, function] : legal.outputs()) {
    if (!copies[function.node()]) path.push_back(function.node());
    while (!path.empty()) {
      const auto [left, right] = legal.gates()[index(path.back()) - first_gate];
      if (!copies[left.node()] || !copies[right.node()]) {
        path.push_back(copies[left.node()] ? right.node() : left.node());
        continue;
      }
      copies[path.back()] = strategy.aig.both(copy_of(left), copy_of(right));
      path.pop_back();
    }
    strategy.signals[var] = copy_of(function);
  }
  return strategy;
}

}  // namespace

Strategy winning_strategy(const Formula& formula, const Netlist& circuit, SearchPolicy search) {
  ForeignCertificate certificate(formula, circuit);
  if (search == SearchPolicy::Forbid)
    throw Undecided(
        "the circuit comes without a proof, so only a search can validate it, and that is forbidden");
  certificate.validate(CadicalJudge::by_search);
  return strategy_of(formula, LegalStrategy(formula, circuit, certificate.pins()));
}

}  // namespace qwitness
