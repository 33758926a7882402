#include "engines/circuit_qbf/multi_output_list.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <span>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {
namespace {

std::vector<Signal> negated_and_padded(Signals conditions) {
  assert(!conditions.empty());
  std::vector<Signal> leaves(std::bit_ceil(conditions.size()), always_true);
  std::ranges::transform(conditions, leaves.begin(), [](Signal condition) { return ~condition; });
  return leaves;
}

}  // namespace

MultiOutputList::MultiOutputList(Aig& aig, Signals conditions, Derivation& derivation)
    : aig_(aig),
      derivation_(derivation),
      none_applies_(aig, negated_and_padded(conditions)),
      current_leaf_(none_applies_.leaf_count()),
      is_false_(2 * none_applies_.leaf_count()) {}

std::size_t MultiOutputList::end_of(std::size_t span) const {
  return (span + 1) * (none_applies_.leaf_count() / std::bit_floor(span));
}

MultiOutputList::Output MultiOutputList::add_output(std::span<const Value> values) {
  const auto leaf_of = [&](const Value& value) { return none_applies_.leaf_count() + value.entry; };
  const std::size_t first = cases_.size();
  // `next` is the first value that no case covers, and `change` the first after it that differs.
  for (auto next = values.begin(), change = next;;) {
    change = std::find_if(std::max(change, next), values.end(),
                          [&](const Value& value) { return value.signal != next->signal; });
    if (change == values.end()) break;
    // The widest span that ends before the change. It may reach back over earlier entries, since their cases
    // are tested first.
    std::size_t span = leaf_of(*next);
    while (end_of(span / 2) <= leaf_of(*change)) span /= 2;
    cases_.push_back({span, next->signal});
    while (leaf_of(*next) < end_of(span)) ++next;
  }
  cases_.push_back({no_span, values.back().signal, values.back().signal});
  for (std::size_t i = cases_.size() - 1; i-- > first;)
    cases_[i].rest = aig_.create_ite(applies(cases_[i].span), cases_[i].value, cases_[i + 1].rest);
  outputs_.push_back({first, first});
  return static_cast<Output>(outputs_.size() - 1);
}

MultiOutputList::Equality MultiOutputList::prove_equal(Output output, Signal other, Signal side,
                                                       Hint span_is_false) {
  const OutputState& state = outputs_[static_cast<std::size_t>(output)];
  Hints hints{span_is_false, state.equals_rest[0], state.equals_rest[1]};
  cite_ite(aig_, cases_[state.current_case].rest, hints);
  return {derivation_.add({guard_, side, function(output), ~other}, hints),
          derivation_.add({guard_, side, ~function(output), other}, hints)};
}

void MultiOutputList::cite_value(Output output, Hints& hints) {
  OutputState& state = outputs_[static_cast<std::size_t>(output)];
  const auto span = [&] { return cases_[state.current_case].span; };
  for (; span() != no_span && end_of(span()) <= current_leaf_; ++state.current_case) {
    state.equals_rest =
        prove_equal(output, cases_[state.current_case + 1].rest, /*side=*/always_false, is_false_[span()]);
    state.equals_value.reset();
  }
  if (span() == no_span) return append(hints, state.equals_rest);
  if (!state.equals_value)
    state.equals_value =
        prove_equal(output, cases_[state.current_case].value, /*side=*/~applies(span()), Hint::none());
  hints.push_back(current_implies(span()));
  append(hints, *state.equals_value);
}

Hint MultiOutputList::current_implies(std::size_t span) {
  const auto height = static_cast<std::size_t>(std::countl_zero(span) - std::countl_zero(current_leaf_));
  // The leaf itself needs no lemma.
  if (path_.empty()) path_.emplace_back();
  while (path_.size() <= height) {
    const Signal above = applies(current_leaf_ >> path_.size());
    path_.push_back(
        derivation_.add({~applies(current_leaf_), above}, std::array{path_.back(), Hint::gate(above)}));
  }
  return path_[height];
}

void MultiOutputList::pass_entry(Hint condition_is_false) {
  path_.clear();
  is_false_[current_leaf_] = condition_is_false;
  // A right child completes the span of its parent.
  for (std::size_t span = current_leaf_++; span > 1 && span % 2 == 1; span /= 2) {
    is_false_[span / 2] =
        derivation_.add({guard_, ~applies(span / 2)},
                        std::array{is_false_[span - 1], is_false_[span], Hint::gate(applies(span / 2))});
  }
}

}  // namespace qwitness
