#include "proof/dag/chain_log.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

StepId ChainLog::add(Literals literals, std::span<const StepId> antecedents) {
  stopping_point();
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
  const auto drop_reference = [&](std::uint32_t slot) {
    if (--steps_[slot].references == 0) pending_.push_back(slot);
  };
  drop_reference(static_cast<std::uint32_t>(step));
  while (!pending_.empty()) {
    vacant_.push_back(pending_.back());
    pending_.pop_back();
    const Step dropped = std::move(steps_[vacant_.back()]);
    if (!dropped.is_axiom) std::ranges::for_each(dropped.content, drop_reference);
  }
}

Proof core_of(ChainLog&& log, Game game, StepId root) {
  std::vector<ChainLog::Step> steps = std::move(log.steps_);
  std::vector<std::uint32_t> core{static_cast<std::uint32_t>(root)};
  std::vector<bool> in_core(steps.size());
  std::size_t literals = 0;
  for (std::size_t next = 0; next < core.size(); ++next) {
    const ChainLog::Step& step = steps[core[next]];
    if (step.is_axiom) {
      literals += step.content.size();
      continue;
    }
    for (const std::uint32_t slot : step.content) {
      if (!in_core[slot]) core.push_back(slot);
      in_core[slot] = true;
    }
  }
  std::ranges::sort(core, {}, [&](std::uint32_t slot) { return steps[slot].serial; });

  ProofDag dag;
  dag.untrimmed_steps = log.added_;
  Clauses axioms;
  axioms.reserve(core.size(), literals);
  std::vector<StepIndex> position(steps.size());
  for (const std::uint32_t slot : core) {
    const ChainLog::Step step = std::move(steps[slot]);
    position[slot] = static_cast<StepIndex>(dag.size());
    dag.ids.push_back(StepId{step.serial});
    for (const std::uint32_t item : step.content) {
      if (step.is_axiom) {
        axioms.push(Lit::from_code(item));
      } else {
        dag.antecedents.push(position[item]);
      }
    }
    axioms.close();
    dag.antecedents.close();
  }
  log = ChainLog();
  return {std::move(game), Proof::Style::BareChains, std::move(dag), store_literals(std::move(axioms))};
}

}  // namespace qwitness
