#include "circuit/twin_finder.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/simulation.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"

namespace qwitness {

TwinFinder::TwinFinder(const Aig& aig) : aig_(aig), first_twins_(aig.node_count()) {
  const Evaluation at_zero(aig, std::vector<bool>(aig.input_count()));
  for (const Node node : KeyRange<Node>{{}, static_cast<Node>(aig.node_count())})
    normal_.emplace_back(node, at_zero.is_true(Signal(node)));
  // Wide gates change only where nearly all inputs are true, or nearly all false.
  constexpr unsigned rounds = 16;
  for (unsigned round = 0; round < rounds; ++round) {
    NodeMap<std::uint64_t> bits(1);
    for (std::size_t i = 0; i < aig.input_count(); ++i) {
      std::uint64_t word = mix(++draws_);
      for (unsigned bias = rounds / 2; bias < round; bias += 2) word &= mix(++draws_);
      bits.push_back(round % 2 == 0 ? word : ~word);
    }
    simulate(std::move(bits));
  }
}

void TwinFinder::tell_apart(const std::vector<bool>& inputs) {
  NodeMap<std::uint64_t> bits(1);
  for (const bool value : inputs) bits.push_back(value ? UINT64_MAX : 0);
  for (unsigned bit = 1; bit < 64 && !inputs.empty(); ++bit)
    bits[Aig::input(mix(++draws_) % inputs.size()).node()] ^= std::uint64_t{1} << bit;
  simulate(std::move(bits));
}

void TwinFinder::simulate(NodeMap<std::uint64_t> bits) {
  bits = simulate_words(aig_, std::move(bits));
  const auto normal_bits = [&](Node node) { return normal_[node].negative() ? ~bits[node] : bits[node]; };
  HashIndex new_firsts;
  for (const Signal signal : normal_) {
    Node& first = first_twins_[signal.node()];
    if (normal_bits(first) == normal_bits(signal.node())) continue;
    first = Node{new_firsts.insert(mix(index(first)) ^ normal_bits(signal.node()), index(signal.node()))};
  }
}

std::optional<Signal> TwinFinder::twin_of(Node node) const {
  if (first_twins_[node] == node) return std::nullopt;
  return normal_[first_twins_[node]] ^ normal_[node].negative();
}

}  // namespace qwitness
