#include "rup/list_lemmas.hpp"

#include <array>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "rup/circuit_clauses.hpp"
#include "rup/lemma_writer.hpp"
#include "strategy/decision_lists.hpp"

namespace qwitness {

ListLemmas::ListLemmas(CircuitClauses& circuit)
    : circuit_(circuit),
      writer_(circuit.writer()),
      proof_(circuit.proof()),
      prefix_(proof_.game().formula().prefix),
      current_(prefix_.size()),
      rests_(prefix_.size()),
      block_is_touched_(prefix_.blocks().size()) {
  chains_.reserve(prefix_.blocks().size());
  for (const DecisionLists::List& list : circuit.lists().lists) chains_.emplace_back(circuit, list);
  for (const Var var : prefix_.variables()) {
    if (circuit.lists().runs[var].empty()) continue;
    rests_[var] = {0, circuit.link(Lit(var)), circuit.link(~Lit(var))};
    enter_run(var);
  }
}

void ListLemmas::prepare(Literals reducible, Lit condition) {
  for (const Lit literal : reducible) {
    const Var var = proof_.variable_of(literal);
    const std::uint32_t block = prefix_.block_of(var);
    if (block_is_touched_[block] == 0) {
      block_is_touched_[block] = 1;
      touched_blocks_.push_back(block);
    }
    const std::uint32_t last = current_[var].last;
    if (last == never_ends) continue;
    chains_[block].need(last);
    if (last == chains_[block].position()) ending_.push_back(var);
  }
  route_.clear();
  for (const std::uint32_t block : touched_blocks_) chains_[block].collect_route(condition, route_);
}

void ListLemmas::offer(Literals reducible) {
  for (const Fact& fact : route_) writer_.offer(fact);
  for (const Lit literal : reducible) {
    const Current& run = current_[proof_.variable_of(literal)];
    writer_.offer(run.id, std::array{run.all_true, ~circuit_.translate(literal)});
  }
}

void ListLemmas::pass(const Fact& condition) {
  for (const std::uint32_t block : touched_blocks_) {
    chains_[block].pass(condition);
    block_is_touched_[block] = 0;
  }
  touched_blocks_.clear();
  for (const Var var : ending_) {
    leave_run(var);
    enter_run(var);
  }
  ending_.clear();
}

void ListLemmas::offer_rest(const Rest& rest, const DecisionLists::Run& run) {
  const Lit function = circuit_.literal(run.rest);
  writer_.offer(rest.implied_by_variable);
  writer_.offer(rest.implies_variable);
  proof_.is_merged(run.literal) ? circuit_.offer_choice(function) : circuit_.offer_gate(function);
}

void ListLemmas::enter_run(Var var) {
  const std::vector<DecisionLists::Run>& runs = circuit_.lists().runs[var];
  const Rest& rest = rests_[var];
  const DecisionLists::Run& run = runs[rest.run];
  Current& current = current_[var];
  const bool is_last = rest.run + 1 == runs.size();
  current.last = is_last ? never_ends : run.last;
  current.all_true = is_last ? writer_.falsity() : chains_[prefix_.block_of(var)].all_true(run.last);

  const Lit literal = circuit_.translate(run.literal);
  if (!proof_.is_merged(run.literal)) {
    current.id = writer_.prove({current.all_true, ~literal}, [&] { offer_rest(rest, run); }).id;
    return;
  }
  const Lit phase = circuit_.literal(circuit_.lists().phases[proof_.merge_position(run.literal)]);
  const auto offer_hints = [&] {
    circuit_.offer_choice(literal);
    circuit_.offer_link(var);
    offer_rest(rest, run);
  };
  current.id = writer_.prove_by_cases({current.all_true, ~literal}, phase, offer_hints).id;
}

void ListLemmas::leave_run(Var var) {
  const std::vector<DecisionLists::Run>& runs = circuit_.lists().runs[var];
  const Rest before = rests_[var];
  const auto offer_hints = [&] {
    writer_.offer(chains_[prefix_.block_of(var)].passed());
    offer_rest(before, runs[before.run]);
  };
  const Lit next = circuit_.literal(runs[before.run + 1].rest);
  rests_[var] = {before.run + 1, writer_.prove({~Lit(var), next}, offer_hints),
                 writer_.prove({Lit(var), ~next}, offer_hints)};
  writer_.forget(before.implied_by_variable.id);
  writer_.forget(before.implies_variable.id);
  writer_.forget(current_[var].id);
}

}  // namespace qwitness
