#include "engines/synthesis/settling.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "engines/synthesis/cone.hpp"

namespace qwitness {

Settling::Settling(WideAig& graph, Level level, Signals conjuncts, std::uint64_t& ticks)
    : graph_(graph), ticks_(ticks), conjuncts_(conjuncts.begin(), conjuncts.end()) {
  for (const Signal node : cone_of(graph, conjuncts, level)) {
    places_.insert(index(node.node()), static_cast<std::uint32_t>(nodes_.size()));
    nodes_.push_back(node);
    output_count_ += graph.is_gate(node) ? 0 : 1;
    for (const Signal operand : graph.operands(node)) operands_.push(place_of(operand));
    operands_.close();
  }
  const KeyRange<Place> all{{}, static_cast<Place>(nodes_.size())};
  readers_ = FlatLists<Place>::grouped(nodes_.size(), [&](auto emit) {
    for (const Place gate : all) {
      for (const Place operand : operands_[index(gate)]) {
        if (operand != Place::None) emit(index(operand), gate);
      }
    }
  });
  states_.resize(nodes_.size());
  for (const Place place : all) {
    if (index(place) < output_count_) {
      states_[place] = {place, {always_false, always_true}};
    } else {
      update(place);
    }
  }
  first_states_ = states_;
  constraints_.resize(output_count_);
  ticks_ += 20 * operands_.total();
}

void Settling::begin() {
  states_ = first_states_;
  for (std::vector<Place>& constraints : constraints_) constraints.clear();
  constrained_.clear();
  disjunctions_.clear();
  ticks_ += states_.size();
  for (const Signal conjunct : conjuncts_) require(conjunct);
}

bool Settling::update(Place gate) {
  const auto operands = operands_[index(gate)];
  const auto image = [&](std::size_t i, std::size_t value) {
    const Signal operand = graph_.operands(nodes_[gate])[i];
    return operands[i] == Place::None ? operand : states_[operands[i]].images.at(value) ^ operand.negative();
  };
  ticks_ += 5 + operands.size();
  State& state = states_[gate];
  Place open = Place::None;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const Place own = operands[i] == Place::None ? Place::None : states_[operands[i]].open;
    if (own != Place::None) {
      open = open == Place::None || open == own ? own : Place::Several;
    } else if (image(i, 0) == always_false) {
      state.open = Place::None;
      state.images = {always_false, always_false};
      return true;
    }
  }
  if (open == state.open) return false;
  for (std::size_t value = 0; value < (open == Place::None ? 1 : 2); ++value) {
    scratch_.clear();
    for (std::size_t i = 0; i < operands.size(); ++i) scratch_.push_back(image(i, value));
    state.images.at(value) = graph_.all(scratch_);
    ticks_ += 20 + 4 * operands.size();
  }
  if (open == Place::None) state.images[1] = state.images[0];
  state.open = state.images[0] == state.images[1] ? Place::None : open;
  return true;
}

void Settling::queue_readers(Place place) {
  for (const Place reader : readers_[index(place)]) {
    if (states_[reader].open != Place::None && !std::exchange(states_[reader].is_queued, true))
      stale_.push(reader);
  }
}

void Settling::settle(Signal output, Signal function) {
  const Place place = place_of(output);
  assert(index(place) < output_count_ && states_[place].open == place);
  states_[place].open = Place::None;
  states_[place].images = {function, function};
  queue_readers(place);
  // The lowest goes first, so that each gate sees its operands as they will stay.
  while (!stale_.empty()) {
    const Place gate = stale_.top();
    stale_.pop();
    states_[gate].is_queued = false;
    if (update(gate)) queue_readers(gate);
    if (states_[gate].duty != Duty::None) on_duty_.push_back(gate);
  }
  pass_on_duties();
}

void Settling::require(Signal signal) {
  const Place place = place_of(signal);
  if (place == Place::None || states_[place].duty != Duty::None) return;
  states_[place].duty = Duty::Waiting;
  states_[place].is_required_false = signal.negative();
  on_duty_.push_back(place);
}

void Settling::pass_on_duties() {
  // The list grows on the way. Going from its front keeps the disjunctions near the top the oldest.
  for (std::size_t next = 0; next < on_duty_.size(); ++next)
    pass_on(on_duty_[next]);  // NOLINT(*-loop-convert)
  on_duty_.clear();
}

void Settling::pass_on(Place place) {
  State& state = states_[place];
  if (state.duty == Duty::Done || state.open == Place::None) return;
  const Duty before = std::exchange(state.duty, Duty::Done);
  if (state.open != Place::Several) {
    constraints_[state.open].push_back(place);
    if (!std::exchange(states_[state.open].is_queued, true)) constrained_.push_back(state.open);
    return;
  }
  const Signals operands = graph_.operands(nodes_[place]);
  ticks_ += 5 + 3 * operands.size();
  if (!state.is_required_false) {
    for (const Signal operand : operands) require(operand);
    return;
  }
  const auto may_be_false = [&](Signal operand) { return settled(operand) != always_true; };
  const auto first = std::ranges::find_if(operands, may_be_false);
  if (std::none_of(first + 1, operands.end(), may_be_false)) return require(~*first);
  state.duty = Duty::Listed;
  if (before == Duty::Waiting) disjunctions_.push_back(place);
}

std::optional<Signal> Settling::settled(Signal signal) const {
  const Place place = place_of(signal);
  if (place == Place::None) return signal;
  if (states_[place].open != Place::None) return std::nullopt;
  return states_[place].images[0] ^ signal.negative();
}

Settling::Allowed Settling::allowed(Signal output) {
  pass_on_duties();
  const auto where_allowed = [&](std::size_t value) {
    scratch_.clear();
    for (const Place place : constraints_[place_of(output)])
      scratch_.push_back(states_[place].images.at(value) ^ states_[place].is_required_false);
    ticks_ += 20 + 4 * scratch_.size();
    return graph_.all(scratch_);
  };
  return {output, where_allowed(0), where_allowed(1)};
}

std::optional<Signal> Settling::next_constrained() {
  pass_on_duties();
  while (!constrained_.empty()) {
    const Place output = constrained_.front();
    constrained_.pop_front();
    states_[output].is_queued = false;
    if (states_[output].open != Place::None) return nodes_[output];
  }
  return std::nullopt;
}

std::optional<Signal> Settling::next_disjunction() {
  pass_on_duties();
  while (!disjunctions_.empty()) {
    const Place place = disjunctions_.front();
    disjunctions_.pop_front();
    if (states_[place].duty == Duty::Listed && states_[place].open == Place::Several)
      return required_signal(place);
  }
  return std::nullopt;
}

}  // namespace qwitness
