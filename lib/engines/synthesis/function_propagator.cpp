#include "engines/synthesis/function_propagator.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/cones.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"

namespace qwitness {
namespace {

// Rough counts of memory accesses.
constexpr std::uint64_t ticks_per_edge_at_setup = 20;
constexpr std::uint64_t ticks_per_visit = 5;
constexpr std::uint64_t ticks_per_lookup = 3;
constexpr std::uint64_t ticks_to_create_and(std::size_t operands) {
  return 20 + 4 * operands;
}

}  // namespace

FunctionPropagator::FunctionPropagator(WideAig& graph, QuantifierLevel level, Signals conjuncts,
                                       std::uint64_t& ticks)
    : graph_(graph), ticks_(ticks), conjuncts_(conjuncts.begin(), conjuncts.end()) {
  for (const Signal node : cone_of(graph, conjuncts, level)) {
    positions_.insert(index(node.node()), static_cast<std::uint32_t>(nodes_.size()));
    nodes_.push_back(node);
    output_count_ += graph.is_gate(node) ? 0 : 1;
    for (const Signal operand : graph.operands(node)) operands_.push(position_of(operand));
    operands_.close();
  }
  const KeyRange<Position> all{{}, static_cast<Position>(nodes_.size())};
  readers_ = FlatLists<Position>::grouped(nodes_.size(), [&](auto emit) {
    for (const Position gate : all) {
      for (const Position operand : operands_[index(gate)]) {
        if (operand != Position::None) emit(index(operand), gate);
      }
    }
  });
  states_.resize(nodes_.size());
  for (const Position position : all) {
    if (index(position) < output_count_) {
      states_[position] = {position, {always_false, always_true}};
    } else {
      update(position);
    }
  }
  first_states_ = states_;
  constraints_.resize(output_count_);
  ticks_ += ticks_per_edge_at_setup * operands_.total();
}

void FunctionPropagator::begin() {
  states_ = first_states_;
  for (std::vector<Position>& constraints : constraints_) constraints.clear();
  constrained_.clear();
  disjunctions_.clear();
  ticks_ += states_.size();
  for (const Signal conjunct : conjuncts_) require(conjunct);
}

bool FunctionPropagator::update(Position gate) {
  const auto operands = operands_[index(gate)];
  const auto cofactor = [&](std::size_t i, std::size_t value) {
    const Signal operand = graph_.operands(nodes_[gate])[i];
    return operands[i] == Position::None ? operand
                                         : states_[operands[i]].cofactors.at(value) ^ operand.negative();
  };
  ticks_ += ticks_per_visit + operands.size();
  State& state = states_[gate];
  Position open = Position::None;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const Position own = operands[i] == Position::None ? Position::None : states_[operands[i]].open;
    if (own != Position::None) {
      open = open == Position::None || open == own ? own : Position::Several;
    } else if (cofactor(i, 0) == always_false) {
      state.open = Position::None;
      state.cofactors = {always_false, always_false};
      return true;
    }
  }
  // The cofactors stay valid for as long as the gate depends on the same open output.
  if (open == state.open) return false;
  for (std::size_t value = 0; value < (open == Position::None ? 1 : 2); ++value) {
    scratch_.clear();
    for (std::size_t i = 0; i < operands.size(); ++i) scratch_.push_back(cofactor(i, value));
    state.cofactors.at(value) = graph_.create_and(scratch_);
    ticks_ += ticks_to_create_and(operands.size());
  }
  if (open == Position::None) state.cofactors[1] = state.cofactors[0];
  state.open = state.cofactors[0] == state.cofactors[1] ? Position::None : open;
  return true;
}

void FunctionPropagator::queue_readers(Position position) {
  for (const Position reader : readers_[index(position)]) {
    if (states_[reader].open != Position::None && !std::exchange(states_[reader].is_queued, true))
      stale_.push(reader);
  }
}

void FunctionPropagator::assign(Signal output, Signal function) {
  const Position position = position_of(output);
  assert(index(position) < output_count_ && states_[position].open == position);
  states_[position].open = Position::None;
  states_[position].cofactors = {function, function};
  queue_readers(position);
  // The lowest goes first, so that each gate sees its operands as they will stay.
  while (!stale_.empty()) {
    const Position gate = stale_.top();
    stale_.pop();
    states_[gate].is_queued = false;
    if (update(gate)) queue_readers(gate);
    if (states_[gate].status != Status::NotRequired) to_propagate_.push_back(gate);
  }
  propagate();
}

void FunctionPropagator::require(Signal signal) {
  const Position position = position_of(signal);
  if (position == Position::None || states_[position].status != Status::NotRequired) return;
  states_[position].status = Status::Pending;
  states_[position].is_required_false = signal.negative();
  to_propagate_.push_back(position);
}

void FunctionPropagator::propagate() {
  // The list grows on the way. Going from its front keeps the disjunctions near the top the oldest.
  for (std::size_t next = 0; next < to_propagate_.size(); ++next)
    propagate_required(to_propagate_[next]);  // NOLINT(*-loop-convert)
  to_propagate_.clear();
}

void FunctionPropagator::propagate_required(Position position) {
  State& state = states_[position];
  if (state.status == Status::Done || state.open == Position::None) return;
  const Status before = std::exchange(state.status, Status::Done);
  if (state.open != Position::Several) {
    constraints_[state.open].push_back(position);
    if (!std::exchange(states_[state.open].is_queued, true)) constrained_.push_back(state.open);
    return;
  }
  const Signals operands = graph_.operands(nodes_[position]);
  ticks_ += ticks_per_visit + ticks_per_lookup * operands.size();
  if (!state.is_required_false) {
    for (const Signal operand : operands) require(operand);
    return;
  }
  // A gate that is required false is a disjunction of its negated operands.
  const auto may_be_false = [&](Signal operand) { return function_of(operand) != always_true; };
  const auto first = std::ranges::find_if(operands, may_be_false);
  if (std::none_of(first + 1, operands.end(), may_be_false)) return require(~*first);
  state.status = Status::Undecided;
  if (before == Status::Pending) disjunctions_.push_back(position);
}

std::optional<Signal> FunctionPropagator::function_of(Signal signal) const {
  const Position position = position_of(signal);
  if (position == Position::None) return signal;
  if (states_[position].open != Position::None) return std::nullopt;
  return states_[position].cofactors[0] ^ signal.negative();
}

FunctionPropagator::Bounds FunctionPropagator::bounds(Signal output) {
  propagate();
  const auto allowing = [&](std::size_t value) {
    scratch_.clear();
    for (const Position position : constraints_[position_of(output)])
      scratch_.push_back(states_[position].cofactors.at(value) ^ states_[position].is_required_false);
    ticks_ += ticks_to_create_and(scratch_.size());
    return graph_.create_and(scratch_);
  };
  return {output, allowing(0), allowing(1)};
}

std::optional<Signal> FunctionPropagator::next_constrained() {
  propagate();
  while (!constrained_.empty()) {
    const Position output = constrained_.front();
    constrained_.pop_front();
    states_[output].is_queued = false;
    if (states_[output].open != Position::None) return nodes_[output];
  }
  return std::nullopt;
}

std::optional<Signal> FunctionPropagator::next_disjunction() {
  propagate();
  while (!disjunctions_.empty()) {
    const Position position = disjunctions_.front();
    disjunctions_.pop_front();
    if (states_[position].status == Status::Undecided && states_[position].open == Position::Several)
      return required_signal(position);
  }
  return std::nullopt;
}

}  // namespace qwitness
