#include "engines/circuit_qbf/move_list.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <span>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "witness/lemma_writer.hpp"

namespace qwitness {

MoveList::MoveList(Aig& aig, Signals conditions) : spans_(2 * std::bit_ceil(conditions.size())) {
  std::ranges::copy(conditions, spans_.begin() + static_cast<std::ptrdiff_t>(leaf_count()));
  for (std::size_t span = leaf_count(); span-- > 1;)
    spans_[span] = aig.create_or(spans_[2 * span], spans_[2 * span + 1]);
}

std::size_t MoveList::end_of(std::size_t span) const {
  return (span + 1) * (leaf_count() / std::bit_floor(span));
}

MoveList::Function MoveList::add_function(Aig& aig, std::span<const Choice> choices) {
  const std::size_t first = first_items_.emplace_back(items_.size());
  for (auto next = choices.begin(), change = next;;) {
    change = std::find_if(std::max(change, next), choices.end(),
                          [&](const Choice& c) { return c.value != next->value; });
    if (change == choices.end()) break;
    // The span may reach back over earlier entries, since their items come first.
    std::size_t span = leaf_count() + next->entry;
    while (end_of(span / 2) <= leaf_count() + change->entry) span /= 2;
    items_.push_back({span, next->value});
    while (leaf_count() + next->entry < end_of(span)) ++next;
  }
  items_.push_back({0, choices.back().value, choices.back().value});
  for (std::size_t item = items_.size() - 1; item-- > first;)
    items_[item].whole =
        aig.create_ite(spans_[items_[item].span], items_[item].value, items_[item + 1].whole);
  return static_cast<Function>(first_items_.size() - 1);
}

MoveList::Prover::Prover(const MoveList& list, LemmaWriter& writer)
    : list_(list), writer_(writer), leaf_(list.leaf_count()), refuted_(list.spans_.size()) {
  for (const std::size_t item : list.first_items_) cursors_.push_back({item});
}

/// Unless `side` holds, the function equals `other`.
std::array<Fact, 2> MoveList::Prover::prove_equal(const Cursor& cursor, Signal function, Signal side,
                                                  Signal other, const Fact& first) {
  const auto one_way = [&](bool negate) {
    return writer_.prove({side, function ^ negate, other ^ !negate}, [&] {
      for (const Fact& fact : {first, cursor.equal[0], cursor.equal[1]}) writer_.offer(fact);
      writer_.offer_choice(list_.items_[cursor.item].whole);
    });
  };
  return {one_way(false), one_way(true)};
}

std::array<Fact, 3> MoveList::Prover::prepare(Function function) {
  const Signal signal = list_.signal(function);
  Cursor& cursor = cursors_[static_cast<std::size_t>(function)];
  const auto span = [&] { return list_.items_[cursor.item].span; };
  while (span() != 0 && list_.end_of(span()) <= leaf_) {
    const Cursor next{cursor.item + 1, prove_equal(cursor, signal, always_false,
                                                   list_.items_[cursor.item + 1].whole, refuted_[span()])};
    for (const auto& facts : {cursor.equal, cursor.taken.value_or(std::array<Fact, 2>())}) {
      for (const Fact& fact : facts) writer_.forget(fact.id);
    }
    cursor = next;
  }
  if (span() == 0) return {Fact(), cursor.equal[0], cursor.equal[1]};
  if (!cursor.taken)
    cursor.taken = prove_equal(cursor, signal, ~list_.spans_[span()], list_.items_[cursor.item].value, {});
  return {path_to(span()), cursor.taken->front(), cursor.taken->back()};
}

Fact MoveList::Prover::path_to(std::size_t span) {
  if (path_.empty()) path_.emplace_back();
  while (leaf_ >> (path_.size() - 1) > span) {
    const Signal above = list_.spans_[leaf_ >> path_.size()];
    path_.push_back(writer_.prove({~list_.spans_[leaf_], above}, [&] {
      writer_.offer(path_.back());
      writer_.offer_gate(above);
    }));
  }
  return path_[static_cast<std::size_t>(std::countl_zero(span) - std::countl_zero(leaf_))];
}

void MoveList::Prover::close_entry(ClauseId refutation) {
  for (const Fact& fact : path_) writer_.forget(fact.id);
  path_.clear();
  refuted_[leaf_] = {refutation, {~list_.spans_[leaf_]}};
  for (std::size_t span = leaf_++; span > 1 && span % 2 == 1; span /= 2) {
    refuted_[span / 2] = writer_.prove({~list_.spans_[span / 2]}, [&] {
      writer_.offer(refuted_[span - 1]);
      writer_.offer(refuted_[span]);
      writer_.offer_gate(list_.spans_[span / 2]);
    });
  }
}

}  // namespace qwitness
