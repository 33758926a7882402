#include "witness/rup/list_lemmas.hpp"

#include <cassert>
#include <cstdint>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/all_true_lemmas.hpp"
#include "witness/rup/proof_signals.hpp"
#include "witness/strategy.hpp"
#include "witness/strategy/decision_lists.hpp"

namespace qwitness {

ListLemmas::ListLemmas(ProofSignals& signals)
    : signals_(signals),
      writer_(signals.writer()),
      merged_(signals.lists().merged),
      prefix_(signals.proof().game().formula().prefix),
      falsifiers_(prefix_.size()),
      equalities_(prefix_.size()),
      block_is_touched_(prefix_.blocks().size()) {
  blocks_.reserve(prefix_.blocks().size());
  for (const std::vector<Signal>& all_true : signals.lists().all_true)
    blocks_.emplace_back(writer_, all_true);
  for (const Var var : prefix_.variables()) {
    if (signals.lists().stretches[var].empty()) continue;
    equalities_[var] = {/*stretch=*/0, writer_.link(Lit(var)), writer_.link(~Lit(var))};
    prove_falsifier(var);
  }
}

void ListLemmas::prepare(Literals reducible, Signal condition) {
  assert(touched_blocks_.empty() && ending_.empty());
  for (const Lit literal : reducible) {
    const Var var = merged_.variable_of(literal);
    assert(signals_.lists().stretches[var][equalities_[var].stretch].literal == literal);
    const std::uint32_t block = prefix_.block_of(var);
    if (block_is_touched_[block] == 0) {
      block_is_touched_[block] = 1;
      touched_blocks_.push_back(block);
    }
    const std::uint32_t last = falsifiers_[var].last;
    if (last == never_ends) continue;
    blocks_[block].need(last);
    if (last == blocks_[block].position()) ending_.push_back(var);
  }
  route_.clear();
  for (const std::uint32_t block : touched_blocks_) blocks_[block].collect_route(condition, route_);
}

[[gnu::flatten]] void ListLemmas::offer(Literals reducible) {
  for (const AllTrueLemmas::Leg leg : route_) leg.offer(writer_);
  for (const Lit literal : reducible) {
    const Falsifier& falsifier = falsifiers_[merged_.variable_of(literal)];
    writer_.offer(falsifier.id, falsifier.all_true, ~signals_.of(literal));
  }
}

void ListLemmas::pass(const Fact& condition) {
  for (const std::uint32_t block : touched_blocks_) {
    blocks_[block].pass(condition);
    block_is_touched_[block] = 0;
  }
  touched_blocks_.clear();
  for (const Var var : ending_) {
    move_to_next_stretch(var);
    prove_falsifier(var);
  }
  ending_.clear();
}

/// Offers the equality and the gates of r, which choose by h_b. They carry a value between u and the branch
/// that is chosen.
void ListLemmas::offer_rest(const Equality& equality, const DecisionLists::Stretch& stretch) {
  writer_.offer(equality.implied_by_variable);
  writer_.offer(equality.implies_variable);
  // A plain literal is falsified by a constant, and a choice with a constant branch is a single gate.
  if (merged_.contains(stretch.literal)) {
    writer_.offer_ite(stretch.rest);
  } else {
    writer_.offer_gate(stretch.rest);
  }
}

void ListLemmas::prove_falsifier(Var var) {
  const std::vector<DecisionLists::Stretch>& stretches = signals_.lists().stretches[var];
  const Equality& equality = equalities_[var];
  const DecisionLists::Stretch& stretch = stretches[equality.stretch];
  Falsifier& falsifier = falsifiers_[var];
  const bool is_last = equality.stretch + 1 == stretches.size();
  falsifier.last = is_last ? never_ends : stretch.last;
  falsifier.all_true =
      is_last ? always_false : signals_.lists().all_true[prefix_.block_of(var)][stretch.last];

  const Signal literal = signals_.of(stretch.literal);
  if (!merged_.contains(stretch.literal)) {
    falsifier.id = writer_.prove({falsifier.all_true, ~literal}, [&] { offer_rest(equality, stretch); }).id;
    return;
  }
  // A merged literal stands for u <-> phase. If it is true, the variable equals its phase, while r makes it
  // differ. Neither propagates until the phase has a value, so the lemma is proved by cases on that.
  const auto offer_hints = [&] {
    writer_.offer_ite(literal);
    writer_.offer_link(var);
    offer_rest(equality, stretch);
  };
  falsifier.id =
      writer_.prove_by_cases({falsifier.all_true, ~literal}, signals_.phase_of(stretch.literal), offer_hints)
          .id;
}

/// Proves the equality for the next stretch from the current one and the lemma (h_b).
void ListLemmas::move_to_next_stretch(Var var) {
  const std::vector<DecisionLists::Stretch>& stretches = signals_.lists().stretches[var];
  const Equality before = equalities_[var];
  const AllTrueLemmas& block = blocks_[prefix_.block_of(var)];
  assert(block.position() == stretches[before.stretch].last + 1);
  const auto offer_hints = [&] {
    writer_.offer(block.passed());
    offer_rest(before, stretches[before.stretch]);
  };
  const Signal variable = input_of(Lit(var));
  const Signal next = stretches[before.stretch + 1].rest;
  equalities_[var] = {before.stretch + 1, writer_.prove({~variable, next}, offer_hints),
                      writer_.prove({variable, ~next}, offer_hints)};
  writer_.forget(before.implied_by_variable.id);
  writer_.forget(before.implies_variable.id);
  writer_.forget(falsifiers_[var].id);
}

}  // namespace qwitness
