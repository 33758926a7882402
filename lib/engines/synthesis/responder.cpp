#include "engines/synthesis/responder.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "engines/circuit_qbf/substitution.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "engines/synthesis/cone.hpp"
#include "engines/synthesis/plan.hpp"
#include "engines/synthesis/samples.hpp"
#include "engines/synthesis/settling.hpp"

namespace qwitness {

Responder::Responder(WideAig& graph, Level level, const Part& part, Substitution& substitution,
                     std::uint64_t& ticks)
    : graph_(graph),
      level_(level),
      part_(part),
      substitution_(substitution),
      ticks_(ticks),
      settling_(graph, level, part.conjuncts, ticks) {}

Part::Response Responder::respond(Samples& samples) {
  assert(samples.is_true_at_no_cost(part_.holds));
  std::vector<Signal> constants;
  for (const Signal output : part_.outputs) constants.push_back(always_false ^ samples.is_true(output));
  Part::Response plain = with_values(std::move(constants));
  if (paused_++ < pause_ || plain.condition == always_true) return plain;
  paused_ = 0;
  Part::Response general = with_values(follow_reasons(samples));
  assert(samples.is_true_at_no_cost(general.condition));
  const bool is_better = beats(general, plain, samples);
  pause_ = is_better ? 0 : pause_ + 1;
  return is_better ? std::move(general) : std::move(plain);
}

bool Responder::beats(const Part::Response& general, const Part::Response& plain, Samples& samples) {
  Samples::Bits served = 0;
  for (const Part::Response& earlier : part_.responses) served |= samples.bits(earlier.condition);
  const int gain = std::popcount(samples.bits(general.condition) & ~served) -
                   std::popcount(samples.bits(plain.condition) & ~served);
  if (gain != 0) return gain > 0;
  // So few samples miss most of what functions add. A few more gates are worth that chance.
  const auto gates = [&](Signal condition) { return cone_of(graph_, std::array{condition}, 1).size(); };
  return 2 * gates(general.condition) <= 3 * gates(plain.condition);
}

Part::Response Responder::with_values(std::vector<Signal> values) {
  put_functions(substitution_, level_, part_.outputs, values);
  const Signal condition = substitution_.image(part_.holds);
  ticks_ += substitution_.take_ticks();
  return {std::move(values), condition};
}

std::vector<Signal> Responder::follow_reasons(Samples& samples) {
  settling_.begin();
  std::vector<Signal> values;
  for (const Signal output : part_.outputs) {
    settle_forced(samples);
    if (!settling_.settled(output)) settle(settling_.allowed(output), samples);
    values.push_back(settling_.settled(output).value());
  }
  return values;
}

void Responder::settle(const Settling::Allowed& allowed, Samples& samples) {
  const bool value = samples.is_true(allowed.output);
  const bool is_at_bound = !samples.is_true(value ? allowed.if_false : allowed.if_true);
  settling_.settle(allowed.output, value != is_at_bound ? allowed.if_true : ~allowed.if_false);
}

void Responder::settle_forced(Samples& samples) {
  while (true) {
    while (const std::optional<Signal> output = settling_.next_constrained()) {
      const Settling::Allowed allowed = settling_.allowed(*output);
      if ((samples.bits(allowed.if_false) & samples.bits(allowed.if_true)) == 0) settle(allowed, samples);
    }
    const std::optional<Signal> disjunction = settling_.next_disjunction();
    if (!disjunction) return;
    const Signals operands = graph_.operands(*disjunction);
    const auto reason = std::ranges::find_if(
        operands, [&](Signal operand) { return !samples.is_true(operand) && !settling_.settled(operand); });
    if (reason != operands.end()) settling_.require(~*reason);
  }
}

}  // namespace qwitness
