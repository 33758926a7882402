#include "circuit/equivalence_candidates.hpp"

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

EquivalenceCandidates::EquivalenceCandidates(const Aig& aig) : aig_(aig), representatives_(aig.node_count()) {
  const Evaluation at_zero(aig, std::vector<bool>(aig.input_count()));
  for (const Node node : KeyRange<Node>{{}, static_cast<Node>(aig.node_count())})
    normal_.emplace_back(node, at_zero.is_true(Signal(node)));
  // The later rounds are biased ever more, since a wide gate changes its value only where nearly all inputs
  // are true, or nearly all false.
  for (unsigned round = 0; round < first_rounds; ++round) {
    NodeMap<std::uint64_t> bits(1);
    for (std::size_t i = 0; i < aig.input_count(); ++i) {
      std::uint64_t word = mix(++draws_);
      for (unsigned bias = first_rounds / 2; bias < round; bias += 2) word &= mix(++draws_);
      bits.push_back(round % 2 == 0 ? word : ~word);
    }
    simulate(std::move(bits));
  }
}

void EquivalenceCandidates::refine(const std::vector<bool>& inputs) {
  NodeMap<std::uint64_t> bits(1);
  for (const bool value : inputs) bits.push_back(value ? UINT64_MAX : 0);
  for (unsigned bit = 1; bit < 64 && !inputs.empty(); ++bit)
    bits[Aig::input(mix(++draws_) % inputs.size()).node()] ^= std::uint64_t{1} << bit;
  simulate(std::move(bits));
}

void EquivalenceCandidates::simulate(NodeMap<std::uint64_t> bits) {
  bits = simulate_words(aig_, std::move(bits));
  const auto normal_bits = [&](Node node) { return normal_[node].negative() ? ~bits[node] : bits[node]; };
  // The nodes that leave a class form new ones, by their values. The first to come represents each.
  HashIndex new_representatives;
  for (const Signal signal : normal_) {
    Node& representative = representatives_[signal.node()];
    if (normal_bits(representative) == normal_bits(signal.node())) continue;
    representative = Node{new_representatives.insert(mix(index(representative)) ^ normal_bits(signal.node()),
                                                     index(signal.node()))};
  }
}

std::optional<Signal> EquivalenceCandidates::candidate_for(Node node) const {
  if (representatives_[node] == node) return std::nullopt;
  return normal_[representatives_[node]] ^ normal_[node].negative();
}

}  // namespace qwitness
