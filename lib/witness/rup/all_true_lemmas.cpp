#include "witness/rup/all_true_lemmas.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "witness/lemma_writer.hpp"

namespace qwitness {

AllTrueLemmas::AllTrueLemmas(LemmaWriter& writer, const std::vector<Signal>& all_true)
    : writer_(writer), all_true_(all_true), slots_(all_true.size(), no_slot) {
  for (std::size_t count = all_true.size() >> bits_per_scale; count > 0; count >>= bits_per_scale)
    skips_.emplace_back(count + 1, unproved);
}

std::uint32_t AllTrueLemmas::take_slot() {
  if (vacant_slots_.empty()) {
    stops_.emplace_back();
    return static_cast<std::uint32_t>(stops_.size() - 1);
  }
  const std::uint32_t slot = vacant_slots_.back();
  vacant_slots_.pop_back();
  return slot;
}

AllTrueLemmas::Leg AllTrueLemmas::through_gate(Signal operand, Signal gate) const {
  const ClauseId id = writer_.operand_clause(gate, operand);
  // Without a clause the leg is a tautology, which is never cited.
  return id == ClauseId::None ? Leg{id, always_false, always_false} : Leg{id, operand, gate};
}

[[gnu::flatten]] void AllTrueLemmas::collect_route(Signal condition, std::vector<Leg>& route) {
  if (needed_.empty()) return;
  std::ranges::sort(needed_);
  route.push_back(through_gate(condition, all_true_[position_]));
  // The start moves on with each reduction, so a jump from it would be used only once.
  walk(position_, needed_.front(), route);
  for (std::size_t i = 1; i < needed_.size(); ++i) route.push_back(jump(needed_[i - 1], needed_[i]));
  for (const std::uint32_t stop : needed_) stop_at(stop).is_needed = false;
  needed_.clear();
}

void AllTrueLemmas::walk(std::uint32_t from, std::uint32_t to, std::vector<Leg>& route) {
  while (from < to) {
    // The longest skip that starts here and does not pass the target.
    const unsigned bits = static_cast<unsigned>(std::countr_zero(from | std::bit_floor(to - from)));
    const unsigned scale = bits / bits_per_scale;
    route.push_back(skip(scale, from));
    from += 1U << (scale * bits_per_scale);
  }
}

/// The recursion is no deeper than a position has bits.
AllTrueLemmas::Leg AllTrueLemmas::skip(unsigned scale, std::uint32_t from) {
  if (scale == 0) return through_gate(all_true_[from], all_true_[from + 1]);
  const unsigned bits = scale * bits_per_scale;
  const std::uint32_t to = from + (1U << bits);
  ClauseId& known = skips_[scale - 1][from >> bits];
  if (known == unproved) {
    std::array<Leg, 1U << bits_per_scale> parts;
    for (std::uint32_t i = 0; i < parts.size(); ++i)
      parts[i] = skip(scale - 1, from + (i << (bits - bits_per_scale)));
    known = prove_by(parts, from, to);
  }
  return {known, all_true_[from], all_true_[to]};
}

AllTrueLemmas::Leg AllTrueLemmas::jump(std::uint32_t from, std::uint32_t to) {
  Stop& stop = stop_at(from);
  if (stop.target != to) {
    detour_.clear();
    walk(from, to, detour_);
    if (detour_.size() == 1) return detour_.front();
    writer_.forget(stop.jump);
    stop.target = to;
    stop.jump = prove_by(detour_, from, to);
  }
  return {stop.jump, all_true_[from], all_true_[to]};
}

ClauseId AllTrueLemmas::prove_by(std::span<const Leg> route, std::uint32_t from, std::uint32_t to) {
  const auto offer_route = [&] {
    for (const Leg leg : route) leg.offer(writer_);
  };
  return writer_.prove({all_true_[from], ~all_true_[to]}, offer_route).id;
}

void AllTrueLemmas::pass(const Fact& condition) {
  assert(position_ < all_true_.size() && needed_.empty());
  const Fact before = passed_;
  passed_ = writer_.prove({all_true_[position_]}, [&] {
    writer_.offer(condition);
    writer_.offer(before);
    writer_.offer_gate(all_true_[position_]);
  });
  writer_.forget(before.id);
  forget_skips_and_jumps_from_here();
  ++position_;
}

void AllTrueLemmas::forget_skips_and_jumps_from_here() {
  if (const std::uint32_t slot = slots_[position_]; slot != no_slot) {
    writer_.forget(std::exchange(stops_[slot], {}).jump);
    vacant_slots_.push_back(slot);
  }
  unsigned bits = bits_per_scale;
  for (const std::vector<ClauseId>& skips : skips_) {
    if (position_ % (1U << bits) != 0) break;
    if (skips[position_ >> bits] != unproved) writer_.forget(skips[position_ >> bits]);
    bits += bits_per_scale;
  }
}

}  // namespace qwitness
