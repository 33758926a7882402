#include "witness/lemma_writer.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <stdexcept>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"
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
  // The validation CNF has the goal clauses, three clauses for each gate, and then the links in prefix order.
  // Its ids count from 1.
  std::uint64_t next =
      count_goal_clauses(*strategy.formula, strategy.winner) + 3 * strategy.aig.gates().size() + 1;
  for (const Var var : strategy.formula->prefix.variables()) {
    if (!strategy.has_function(var)) continue;
    // The CNF leaves out a link that is true.
    const Signal function = place(strategy.signals[var]);
    const std::uint64_t second = next + (function.is_constant() ? 0 : 1);
    links_[var] = {ClauseId{next}, ClauseId{second}, place(input_of(Lit(var))), function};
    next = second + 1;
  }
  assert(next == index(last_given_) + 1);
}

LemmaWriter::LemmaWriter(LemmaWriter& outer, const Strategy& inner, const Embedding& embedding,
                         std::vector<ClauseId> goal, Clauses side_clauses)
    : stream_(outer.stream_),
      strategy_(inner),
      last_given_(stream_.last_id()),
      inner_goal_(std::move(goal)),
      side_clauses_(std::move(side_clauses)),
      links_(inner.formula->prefix.size()) {
  if (inner_goal_->size() != count_goal_clauses(*inner.formula, inner.winner) + side_clauses_.size())
    throw std::logic_error("an inner witness has other goal clauses than were proved for it");
  places_.reserve(inner.aig.node_count());
  for (std::uint32_t node = 0; node < inner.aig.node_count(); ++node)
    places_.push_back(outer.place(embedding(Signal(Node{node}))));
}

LemmaWriter::LemmaWriter(LemmaWriter& outer, const Strategy& earlier, const LitMap<ClauseId>& links)
    : stream_(outer.stream_),
      strategy_(earlier),
      places_(outer.places_),
      last_given_(stream_.last_id()),
      inner_goal_(outer.inner_goal_),
      side_clauses_(outer.side_clauses_),
      links_(earlier.formula->prefix.size()) {
  assert(earlier.formula == outer.strategy_.formula && earlier.aig.node_count() <= places_.size());
  for (const Var var : earlier.formula->prefix.variables()) {
    if (earlier.has_function(var))
      links_[var] = {links[Lit(var)], links[~Lit(var)], place(input_of(Lit(var))),
                     place(earlier.signals[var])};
  }
}

Fact LemmaWriter::link(Lit literal) const {
  assert(strategy_.has_function(literal.var()));
  const Links& links = links_[literal.var()];
  if (links.variable == links.function) return {};
  return {literal.negative() ? links.second : links.first, {~input_of(literal), strategy_.signal(literal)}};
}

void LemmaWriter::offer_ite(Signal signal) {
  for (const Signal gate : gates_of_ite(strategy_.aig, signal)) offer_gate(gate);
}

std::vector<ClauseId> LemmaWriter::replay(const Derivation& derivation,
                                          const std::function<void(std::size_t)>& fail) {
  Clauses goal = goal_clauses(*strategy_.formula, strategy_.winner);
  for (std::size_t k = 0; k < side_clauses_.size(); ++k) goal.add(side_clauses_[k]);
  const auto offer_hint = [&](Hint hint) {
    switch (hint.kind()) {
      case Hint::Kind::Given: return offer(goal_clause(hint.position()), goal[hint.position()], input_of);
      case Hint::Kind::Link: return offer_link(Var{hint.position()});
      case Hint::Kind::Gate: return offer_gate(hint.signal());
      default: assert(!hint.exists());
    }
  };
  return derivation.replay(*this, offer_hint, [&](std::size_t lemma) {
    if (fail) fail(lemma);
  });
}

Fact LemmaWriter::conclude_fact(std::initializer_list<Signal> signals) {
  Fact result{conclude(), {}};
  assert(signals.size() <= result.signals.size());
  std::ranges::copy(signals, result.signals.begin());
  return result;
}

}  // namespace qwitness
