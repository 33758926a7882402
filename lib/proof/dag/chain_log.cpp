// A spilled step is a record of numbers: its serial, twice the number of its items plus 1 for an axiom, and
// the items, which are literal codes or the serials of antecedents. Each item is stored as its distance from
// the one before, which mostly takes a byte or two.

#include "proof/dag/chain_log.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/spill.hpp"
#include "core/stopping.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/trimmer.hpp"

namespace qwitness {
namespace {

/// The steps of one chunk.
struct SpilledSteps {
  void read(std::string_view chunk) {
    serials.clear();
    is_axiom.clear();
    items.clear();
    while (!chunk.empty()) {
      serials.push_back(StepId{take_number(chunk)});
      const std::uint64_t header = take_number(chunk);
      is_axiom.push_back(header % 2 != 0);
      for (std::uint64_t item = 0, left = header / 2; left > 0; --left) {
        const std::uint64_t distance = take_number(chunk);
        item = distance % 2 == 0 ? item + distance / 2 : item - distance / 2;
        items.push(StepId{item});
      }
      items.close();
    }
  }

  std::vector<StepId> serials;
  std::vector<bool> is_axiom;
  /// For an axiom these are no ids, but the codes of its literals.
  FlatLists<StepId> items;
};

}  // namespace

StepId ChainLog::add(Literals literals, std::span<const StepId> antecedents) {
  stopping_point();
  // Spilling visits every slot, so with many of those it waits for longer.
  if (young_items_ > most_young_items_ + steps_.size()) spill_young_steps();
  if (vacant_.empty()) {
    limits::require(steps_.size() + 1, limits::core_steps, "live steps");
    vacant_.push_back(static_cast<std::uint32_t>(steps_.size()));
    steps_.emplace_back();
  }
  const std::uint32_t slot = vacant_.back();
  vacant_.pop_back();
  Step& step = steps_[slot];
  step.serial = ++added_;
  step.references = 1;
  step.is_axiom = antecedents.empty();
  step.content.resize(step.is_axiom ? literals.size() : antecedents.size());
  young_items_ += step.content.size();
  if (step.is_axiom) {
    std::ranges::transform(literals, step.content.begin(), [](Lit literal) { return index(literal); });
  } else {
    std::ranges::transform(antecedents, step.content.begin(), [&](StepId antecedent) {
      ++steps_[index(antecedent)].references;
      return static_cast<std::uint32_t>(antecedent);
    });
  }
  return StepId{slot};
}

void ChainLog::release(StepId step) {
  if (--steps_[index(step)].references == 0) pending_.push_back(static_cast<std::uint32_t>(step));
  drop_unreferenced();
}

void ChainLog::forget_content(std::uint32_t slot) {
  const std::vector<std::uint32_t> content = std::move(steps_[slot].content);
  young_items_ -= content.size();
  if (steps_[slot].is_axiom) return;
  for (const std::uint32_t antecedent : content) {
    if (--steps_[antecedent].references == 0) pending_.push_back(antecedent);
  }
}

void ChainLog::drop_unreferenced() {
  while (!pending_.empty()) {
    vacant_.push_back(pending_.back());
    pending_.pop_back();
    forget_content(vacant_.back());
  }
}

void ChainLog::spill_young_steps() {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> young;
  for (std::uint32_t slot = 0; slot < steps_.size(); ++slot) {
    if (steps_[slot].references > 0 && steps_[slot].serial > last_spilled_)
      young.emplace_back(steps_[slot].serial, slot);
  }
  std::ranges::sort(young);
  for (const auto& [serial, slot] : young) {
    write(steps_[slot]);
    forget_content(slot);
  }
  drop_unreferenced();
  last_spilled_ = added_;
  assert(young_items_ == 0);
}

void ChainLog::write(const Step& step) {
  spilled_.put_number(step.serial);
  spilled_.put_number(2 * step.content.size() + (step.is_axiom ? 1 : 0));
  std::uint64_t before = 0;
  for (const std::uint32_t stored : step.content) {
    const std::uint64_t item = step.is_axiom ? stored : steps_[stored].serial;
    spilled_.put_number(item >= before ? 2 * (item - before) : 2 * (before - item) + 1);
    before = item;
  }
  spilled_.end_record();
}

Proof core_of(ChainLog&& log, Game game, StepId root) {
  const StepId last{log.steps_[index(root)].serial};
  const std::uint64_t added = log.added_;
  log.spill_young_steps();
  const SpilledLog spilled = std::move(log.spilled_);
  log = ChainLog();

  Trimmer trimmer;
  Clauses axioms;
  SpilledSteps steps;
  std::string buffer;
  for (std::size_t chunk = spilled.chunk_count(); chunk-- > 0;) {
    steps.read(spilled.chunk(chunk, buffer));
    for (std::size_t i = steps.serials.size(); i-- > 0;) {
      if (steps.serials[i] != last && !trimmer.needs(steps.serials[i])) continue;
      const std::span<const StepId> none;
      trimmer.keep(steps.serials[i], steps.is_axiom[i] ? none : steps.items[i]);
      for (const StepId code : steps.is_axiom[i] ? steps.items[i] : none)
        axioms.push(Lit::from_code(static_cast<std::uint32_t>(code)));
      axioms.close();
    }
  }
  assert(trimmer.has_root() && !trimmer.missing());
  axioms.reverse_lists();
  ProofDag dag = std::move(trimmer).finish();
  dag.untrimmed_steps = added;
  return {std::move(game), Proof::Style::BareChains, std::move(dag), store_literals(std::move(axioms))};
}

}  // namespace qwitness
