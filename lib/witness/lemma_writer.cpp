#include "witness/lemma_writer.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <initializer_list>
#include <stdexcept>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "witness/embedding.hpp"
#include "witness/lemma_stream.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

LemmaWriter::LemmaWriter(LemmaStream& stream, const Strategy& strategy, NodeMap<Signal> places)
    : stream_(stream),
      strategy_(strategy),
      places_(std::move(places)),
      last_given_(stream.last_id()),
      links_(strategy.formula->prefix.size()) {
  // The links end the validation CNF.
  std::uint64_t next =
      count_goal_clauses(*strategy.formula, strategy.winner) + 3 * strategy.aig.gates().size() + 1;
  for (const Var var : strategy.formula->prefix.variables()) {
    if (!strategy.has_function(var)) continue;
    links_[var] = {ClauseId{next}, place(strategy.signals[var])};
    next = index(links_[var].second()) + 1;
  }
  assert(next == index(last_given_) + 1);
}

LemmaWriter::LemmaWriter(LemmaWriter& outer, const Strategy& inner, const Embedding& embedding,
                         std::vector<ClauseId> goal)
    : stream_(outer.stream_),
      strategy_(inner),
      last_given_(stream_.last_id()),
      inner_goal_(std::move(goal)),
      links_(inner.formula->prefix.size()) {
  if (inner_goal_->size() != count_goal_clauses(*inner.formula, inner.winner))
    throw std::logic_error("an inner witness has other goal clauses than were proved for it");
  places_.reserve(inner.aig.node_count());
  for (std::uint32_t node = 0; node < inner.aig.node_count(); ++node)
    places_.push_back(outer.place(embedding(Signal(Node{node}))));
}

Fact LemmaWriter::link(Lit literal) const {
  assert(strategy_.has_function(literal.var()));
  const Links& links = links_[literal.var()];
  if (links.first == ClauseId::None) return {};
  return {literal.negative() ? links.second() : links.first, {~input_of(literal), strategy_.signal(literal)}};
}

Fact LemmaWriter::operand_fact(Signal conjunction, Signal operand) const {
  // Without such a gate, folding has made the two signals equal, or one of them constant.
  const ClauseId id = stream_.operand_clause(place(conjunction), place(operand));
  return id == ClauseId::None ? Fact() : Fact{id, {~conjunction, operand}};
}

[[gnu::flatten]] void LemmaWriter::offer_link(Var var) {
  if (index(var) >= links_.size() || links_[var].first == ClauseId::None) return;
  const Links links = links_[var];
  // A layout leaves the inputs where they are.
  const Signal variable = input_of(Lit(var));
  stream_.offer(links.first, ~variable, links.function);
  stream_.offer(links.second(), variable, ~links.function);
}

void LemmaWriter::offer_choice(Signal signal) {
  if (!strategy_.aig.is_gate(signal.node())) return;
  // A choice is a gate over at most two others. A value must be able to go up through them, or down.
  const auto [left, right] = strategy_.aig.operands(signal.node());
  for (const Signal gate : {left, right, signal, left, right}) offer_gate(gate);
}

Fact LemmaWriter::conclude_fact(std::initializer_list<Signal> signals) {
  Fact result{conclude(), {}};
  assert(signals.size() <= result.signals.size());
  std::ranges::copy(signals, result.signals.begin());
  return result;
}

}  // namespace qwitness
