#include "engines/synthesis/samples.hpp"

#include <cassert>
#include <cstddef>

#include "circuit/signal.hpp"
#include "core/hash_index.hpp"

namespace qwitness {

void Samples::set(Signal input, bool value) {
  assert(!graph_.is_gate(input) && !input.negative());
  values_.resize(graph_.node_count());
  // The last 16 samples flip every second input. Each 8 before those flip half as many as the next.
  Bits flips = mix(++draws_);
  for (unsigned far = 48; far > 0; far -= 8) flips &= mix(++draws_) | ~Bits{0} << far;
  values_[input.node()] = {round_, (flips & ~Bits{1}) ^ (value ? ~Bits{0} : 0)};
  ticks_ += 10;
}

Samples::Bits Samples::bits(Signal signal) {
  if (values_.size() < graph_.node_count()) values_.resize(graph_.node_count());
  pending_.push_back(signal);
  while (!pending_.empty()) {
    const Signal next = pending_.back();
    const std::size_t waiting = pending_.size();
    if (!is_known(next)) {
      Bits all = graph_.is_gate(next) ? ~Bits{0} : 0;
      for (const Signal operand : graph_.operands(next)) {
        if (!is_known(operand)) pending_.push_back(operand);
        all &= known_bits(operand);
      }
      ticks_ += 2 + graph_.operands(next).size();
      if (pending_.size() > waiting) continue;
      values_[next.node()] = {round_, all};
    }
    pending_.pop_back();
  }
  return known_bits(signal);
}

}  // namespace qwitness
