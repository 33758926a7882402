#include "witness/optimise/proof/case_split.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

void CaseSplit::define_gate(Node gate, Aig::Operands operands) {
  const Hint clauses = Hint::gate(Signal(gate));
  definitions_.push_back({gate, operands.left, operands.right, clauses, clauses});
}

void CaseSplit::define_equal(Node node, Signal signal, Hint forward, Hint converse) {
  definitions_.push_back({node, signal, always_true, forward, converse});
}

void CaseSplit::assign(Signal signal, const Reason& reason) {
  states_[signal.node()].value = signal.negative() ? Value::False : Value::True;
  trail_.push_back({signal, reason});
}

void CaseSplit::backtrack(std::size_t trail_size) {
  for (; trail_.size() > trail_size; trail_.pop_back()) states_[trail_.back().signal.node()] = {};
}

/// False at a conflict, as the two forms of `propagate` are.
bool CaseSplit::imply(Signal signal, const Reason& reason) {
  if (is_true(~signal)) {
    conflict_ = {signal, reason};
    return false;
  }
  if (!is_true(signal)) assign(signal, reason);
  return true;
}

bool CaseSplit::propagate(const Definition& definition) {
  const auto& [defined, left, right, forward, converse] = definition;
  const Signal node(defined);
  if (is_true(~left)) return imply(~node, {forward, left});
  if (is_true(~right)) return imply(~node, {forward, right});
  if (is_true(left) && is_true(right)) return imply(node, {converse, ~left, ~right});
  if (is_true(node)) return imply(left, {forward, ~node}) && imply(right, {forward, ~node});
  if (!is_true(~node)) return true;
  if (is_true(left)) return imply(~right, {converse, node, ~left});
  return !is_true(right) || imply(~left, {converse, node, ~right});
}

bool CaseSplit::propagate() {
  for (std::size_t known = 0; known < trail_.size();) {
    known = trail_.size();
    const auto holds = [&](const Definition& definition) { return propagate(definition); };
    if (!std::all_of(definitions_.rbegin(), definitions_.rend(), holds) ||
        !std::ranges::all_of(definitions_, holds))
      return false;
  }
  return true;
}

/// A negated operand of the first gate that is false without a false operand. Once there is none, the
/// assignment extends to one of the whole window.
std::optional<Signal> CaseSplit::choose_split() const {
  for (const Definition& gate : definitions_) {
    if (is_true(~Signal(gate.node)) && !is_true(~gate.left) && !is_true(~gate.right)) return ~gate.left;
  }
  return std::nullopt;
}

/// Adds the lemma that the assumptions on which the conflict rests are not all true.
Hint CaseSplit::explain_conflict() {
  lemma_.clear();
  hints_.clear();
  const auto cite = [&](const Reason& reason) {
    hints_.push_back(reason.hint);
    states_[reason.first.node()].is_marked = states_[reason.second.node()].is_marked = true;
    for (const Signal signal : reason.is_own_lemma ? proof_.clause(reason.hint) : Signals())
      states_[signal.node()].is_marked = true;
  };
  cite(conflict_.reason);
  states_[conflict_.signal.node()].is_marked = true;
  for (auto assigned = trail_.rbegin(); assigned != trail_.rend(); ++assigned) {
    State& state = states_[assigned->signal.node()];
    if (!state.is_marked) continue;
    assigned->reason.hint.exists() ? cite(assigned->reason) : lemma_.push_back(~assigned->signal);
    state.is_marked = false;
  }
  std::ranges::reverse(hints_);
  return proof_.add(lemma_, hints_);
}

std::optional<Hint> CaseSplit::refute() {
  // The positions of the decisions on the trail.
  std::vector<std::size_t> decisions;
  for (;;) {
    if (propagate()) {
      const std::optional<Signal> split = choose_split();
      if (!split) return std::nullopt;
      decisions.push_back(trail_.size());
      assign(*split, {});
      continue;
    }
    const Hint lemma = explain_conflict();
    // The lemma begins with its latest assumption. If that is a decision, the lemma implies its negation.
    while (!decisions.empty() && (lemma_.empty() || trail_[decisions.back()].signal != ~lemma_.front()))
      decisions.pop_back();
    if (decisions.empty()) return lemma;
    backtrack(decisions.back());
    decisions.pop_back();
    assign(lemma_.front(), {.hint = lemma, .is_own_lemma = true});
  }
}

std::optional<Hint> CaseSplit::prove(Signal a, Signal b) {
  if (a == always_true || b == always_true || a == ~b) return Hint::none();
  for (const Signal signal : {a, b}) {
    if (!is_true(~signal)) assign(~signal, {});
  }
  const std::optional<Hint> lemma = refute();
  backtrack(0);
  return lemma;
}

}  // namespace qwitness
