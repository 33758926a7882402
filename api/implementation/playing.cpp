#include <mutex>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "api/implementation/boundary.hpp"
#include "api/implementation/handles.hpp"
#include "certify/certify.hpp"
#include "certify/foreign_strategy.hpp"
#include "certify/match.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "qwitness/qwitness.hpp"
#include "witness/layout.hpp"
#include "witness/strategy.hpp"

namespace qwitness::api {
namespace {

/// A certificate with its pins in the order of the prefix, and its gates in topological order.
struct Playable {
  const qwitness::Formula& formula;
  qwitness::Player winner;
  const Netlist& netlist;
};

Playable playable(const Certificate& certificate) {
  using Data = Access::CertificateData;
  const Data& data = Access::data(certificate);
  const qwitness::Formula& formula = Access::formula(data.formula);
  if (const auto* candidate = std::get_if<Candidate>(&data.origin))
    return {formula, candidate->witness.strategy.winner, data.netlist};
  if (const auto* validated = std::get_if<Data::Validated>(&data.origin))
    return {formula, validated->answer.value_or(qwitness::Player::Exists), data.netlist};
  Data::Read::Cache& cache = *std::get<Data::Read>(data.origin).cache;
  std::unique_lock lock(cache.mutex);
  if (!cache.circuit) {
    // Finding the strategy may take a search, and a thread that waited for the lock could not be stopped.
    lock.unlock();
    const Strategy strategy = likeliest_strategy(formula, data.netlist);
    Netlist netlist = lay_out(strategy).netlist;
    lock.lock();
    if (!cache.circuit) cache.circuit = {strategy.winner, std::move(netlist)};
  }
  return {formula, cache.circuit->winner, cache.circuit->netlist};
}

/// The circuit's values for each block that the moves reach. A block of the opponent gets an empty list.
std::vector<std::vector<Literal>> answers_to(const Certificate& certificate,
                                             const std::vector<Literal>& moves) {
  const auto [formula, winner, netlist] = playable(certificate);
  Match match(formula, winner, netlist);
  for (const Literal move : moves) match.add_move(inner_literal(formula, move));
  std::vector<std::vector<Literal>> answers;
  for (const qwitness::Block& block : formula.prefix.blocks()) {
    if (const std::optional<Var> unset = match.first_without_move(block)) {
      for (const Literal move : moves) {
        const Var var = inner_literal(formula, move).var();
        if (var >= block.variables.first)
          throw InputError("variable {} has a move, but {} has none, and is not quantified later",
                           formula.names.name(var), formula.names.name(*unset));
      }
      break;
    }
    answers.emplace_back();
    if (block.player != winner) continue;
    for (const Lit value : match.answer(block)) answers.back().push_back(public_literal(formula, value));
  }
  return answers;
}

Signal public_signal(qwitness::Signal signal) {
  return Signal{index(signal)};
}

}  // namespace

Player Certificate::player() const {
  return with_public_errors([&] { return public_player(playable(*this).winner); });
}

Circuit Certificate::circuit() const {
  return with_public_errors([&] {
    const auto [formula, winner, netlist] = playable(*this);
    Circuit result;
    for (const Var var : formula.prefix.variables()) {
      const bool is_output = formula.prefix.player(var) == winner;
      std::vector<Circuit::Pin>& pins = is_output ? result.outputs : result.inputs;
      const Netlist::Pin& pin = (is_output ? netlist.outputs : netlist.inputs).at(pins.size());
      pins.push_back({public_literal(formula, Lit(var)), public_signal(pin.signal)});
    }
    for (const auto& [output, left, right] : netlist.gates)
      result.gates.push_back({public_signal(output), public_signal(left), public_signal(right)});
    return result;
  });
}

std::vector<Literal> Certificate::first_move() const {
  return reply({});
}

std::vector<Literal> Certificate::play(const std::vector<Literal>& moves) const {
  return with_public_errors([&] {
    std::vector<Literal> values;
    for (const std::vector<Literal>& answer : answers_to(*this, moves))
      values.insert(values.end(), answer.begin(), answer.end());
    return values;
  });
}

std::vector<Literal> Certificate::reply(const std::vector<Literal>& moves) const {
  return with_public_errors([&] {
    std::vector<std::vector<Literal>> answers = answers_to(*this, moves);
    return answers.empty() ? std::vector<Literal>() : std::move(answers.back());
  });
}

}  // namespace qwitness::api
