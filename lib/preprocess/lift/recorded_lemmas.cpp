#include "preprocess/lift/recorded_lemmas.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "preprocess/lift/sketch.hpp"
#include "witness/layout.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

RecordedLemmas::RecordedLemmas(const Strategy& strategy, const Layout& layout)
    : nodes_(strategy.aig.input_count() + layout.netlist.gates.size()),
      first_gate_(var_at(strategy.aig.input_count())),
      goal_count_(count_goal_clauses(*strategy.formula, strategy.winner)),
      gate_count_(layout.netlist.gates.size()) {
  for (std::uint32_t node = 1; node < strategy.aig.node_count(); ++node) {
    // A gate that the layout has left out has the place of an input, or none.
    const std::uint32_t place = index(layout.places[Node{node}].node());
    if (place > index(first_gate_) || !strategy.aig.is_gate(Node{node})) nodes_[Var{place - 1}] = Node{node};
  }
  for (const Var var : strategy.formula->prefix.variables()) {
    if (strategy.has_function(var))
      links_.insert(links_.end(), strategy.signals[var].is_constant() ? 1 : 2, var);
  }
}

void RecordedLemmas::add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) {
  const std::size_t first_link = goal_count_ + 3 * gate_count_;
  const std::size_t first_lemma = first_link + links_.size();
  if (index(id) - 1 != first_lemma + size())
    throw std::logic_error("recorded lemmas are not numbered in turn");
  for (const Lit literal : lemma) lemmas_.push(Signal(nodes_[literal.var()], literal.negative()));
  lemmas_.close();
  for (const ClauseId hint : hints) {
    const std::size_t position = index(hint) - 1;
    if (position < goal_count_) {
      hints_.push({Premise::Kind::Goal, position});
    } else if (position < first_link) {
      hints_.push(
          {Premise::Kind::Gate, index(nodes_[var_at(index(first_gate_) + (position - goal_count_) / 3)])});
    } else if (position < first_lemma) {
      hints_.push({Premise::Kind::Link, index(links_[position - first_link])});
    } else {
      hints_.push({Premise::Kind::Lemma, position - first_lemma});
    }
  }
  hints_.close();
}

void RecordedLemmas::finish() {
  if (size() == 0) return;
  is_needed_.assign(size(), 0);
  is_needed_.back() = 1;
  std::vector<std::uint8_t> is_cited(goal_count_);
  for (std::size_t lemma = size(); lemma-- > 0;) {
    if (!is_needed(lemma)) continue;
    for (const Premise hint : hints_[lemma]) {
      if (hint.kind() == Premise::Kind::Lemma) is_needed_[hint.position()] = 1;
      if (hint.kind() == Premise::Kind::Goal && std::exchange(is_cited[hint.position()], 1) == 0)
        cited_goals_.push_back(hint.position());
    }
  }
}

}  // namespace qwitness
