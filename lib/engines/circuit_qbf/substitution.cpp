#include "engines/circuit_qbf/substitution.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/limits.hpp"
#include "engines/circuit_qbf/argument.hpp"

namespace qwitness {

void Substitution::begin(const Rule& rule) {
  assert(rule.first_level > 0);
  limits::require(round_, UINT32_MAX - 1, "refinements");
  rule_ = rule;
  ++round_;
}

void Substitution::put(Signal signal, Signal image) {
  if (index(signal) >= known_.size()) known_.resize(2 * graph_.node_count());
  known_[signal] = {round_, image};
}

std::optional<Signal> Substitution::known_image(Signal signal) const {
  if (index(signal) < known_.size() && known_[signal].round == round_) return known_[signal].image;
  if (!is_leaf(signal)) return std::nullopt;
  const bool is_dropped = graph_.level(signal) < rule_.first_level ? rule_.drops_earlier : rule_.drops_inputs;
  return is_dropped && !signal.is_constant() ? always_false : signal;
}

Signal Substitution::image(Signal signal) {
  if (!known_image(signal)) path_.emplace_back(signal, 0);
  while (!path_.empty()) {
    auto& [gate, next] = path_.back();
    const Signal deciding = always_false ^ gate.negative();
    const std::size_t size = graph_.operands(gate).size();
    std::optional<Signal> found;
    for (; next < size; ++next, ticks_ += 2) {
      found = known_image(part(gate, next));
      if (!found || *found == deciding) break;
    }
    if (!found) {
      path_.emplace_back(part(gate, next), 0);
      continue;
    }
    ticks_ += 5;
    put(gate, next < size ? deciding : rebuild(gate));
    path_.pop_back();
  }
  return *known_image(signal);
}

Signal Substitution::rebuild(Signal gate) {
  operands_.clear();
  for (const Signal operand : graph_.operands(gate))
    operands_.push_back(*known_image(operand ^ gate.negative()) ^ gate.negative());
  if (std::ranges::equal(operands_, graph_.operands(gate))) return gate;
  ticks_ += 10 + 4 * operands_.size();
  return graph_.all(operands_) ^ gate.negative();
}

bool Substitution::needs_proof(Signal signal) const {
  const Signal image = *known_image(signal);
  return image != signal && image != always_false && proved_[signal].round != round_;
}

std::pair<std::size_t, std::size_t> Substitution::relevant_places(Signal gate) const {
  const std::size_t size = graph_.operands(gate).size();
  for (std::size_t place = 0; place < size && gate.negative(); ++place) {
    if (known_image(part(gate, place)) == always_true) return {place, place + 1};
  }
  return {0, size};
}

template <class Prove>
void Substitution::prove_upward(Signal signal, Prove prove_one) {
  image(signal);
  proved_.resize(2 * graph_.node_count());
  // A gate comes up twice: first to list its parts, and again once they are proved.
  pending_.emplace_back(signal, false);
  while (!pending_.empty()) {
    const auto [next, has_parts] = pending_.back();
    pending_.pop_back();
    if (!needs_proof(next)) continue;
    if (is_leaf(next) || has_parts) {
      proved_[next] = {round_, prove_one(next)};
      continue;
    }
    pending_.emplace_back(next, true);
    for (auto [place, end] = relevant_places(next); place < end; ++place)
      pending_.emplace_back(part(next, place), false);
  }
}

Hint Substitution::prove(Signal signal, Signal side, const std::function<Hint(Signal)>& cite_put,
                         Argument& argument) {
  prove_upward(signal,
               [&](Signal one) { return is_leaf(one) ? cite_put(one) : prove_gate(one, side, argument); });
  return proved_[signal].round == round_ ? proved_[signal].hint : Hint();
}

void Substitution::cite_truth(Signal signal, const std::function<Hint(Signal)>& cite_put,
                              const Argument& argument, Hints& hints) {
  prove_upward(signal, [&](Signal one) {
    assert(known_image(one) == always_true);
    if (is_leaf(one)) return hints.emplace_back(cite_put(one));
    return hints.emplace_back(one.negative() ? argument.operand(one, ~part(one, relevant_places(one).first))
                                             : argument.gather(one));
  });
}

Hint Substitution::prove_gate(Signal gate, Signal side, Argument& argument) {
  const Signal image = *known_image(gate);
  const auto [first, end] = relevant_places(gate);
  hints_ = {Hint()};
  bool is_rebuilt = !image.is_constant();
  for (std::size_t place = first; place < end; ++place) {
    const Signal one = part(gate, place);
    is_rebuilt &= known_image(one) != image;
    if (proved_[one].round == round_) hints_.push_back(proved_[one].hint);
  }
  // Truth goes from the image to the gate. For a disjunction, it is falsity that goes, the other way.
  if (gate.negative()) {
    hints_.front() = end == first + 1 ? argument.operand(gate, ~part(gate, first)) : argument.spread(gate);
    if (is_rebuilt) hints_.push_back(argument.gather(image));
  } else {
    if (is_rebuilt) hints_.front() = argument.spread(image);
    hints_.push_back(argument.gather(gate));
  }
  return argument.prove({~side, ~image, gate}, hints_);
}

}  // namespace qwitness
