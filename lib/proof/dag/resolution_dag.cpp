#include "proof/dag/resolution_dag.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <vector>

#include "core/error.hpp"
#include "core/hash_index.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/step_sink.hpp"

namespace qwitness {

StepId ResolutionDag::add(Literals literals, std::span<const StepId> antecedents) {
  std::vector<Lit> sorted(literals.begin(), literals.end());
  std::ranges::sort(sorted);
  Step step{{}, static_cast<std::uint8_t>(antecedents.size()), {}, {}, {}};
  if (!antecedents.empty()) step.first = antecedents.front();
  if (antecedents.size() == 2) {
    step.second = antecedents.back();
    step.pivot =
        *std::ranges::find_if((*this)[step.first].literals, [&](Lit l) { return holds(step.second, ~l); });
  }
  return intern(sorted, step);
}

bool ResolutionDag::holds(StepId step, Lit literal) const {
  return std::ranges::binary_search((*this)[step].literals, literal);
}

std::optional<StepId> ResolutionDag::resolve(StepId first, StepId second, Lit pivot) {
  if (!holds(first, pivot)) return first;
  if (!holds(second, ~pivot)) return second;
  std::vector<Lit> resolvent;
  std::ranges::set_union((*this)[first].literals, (*this)[second].literals, std::back_inserter(resolvent));
  std::erase_if(resolvent, [&](Lit literal) { return literal.var() == pivot.var(); });
  if (std::ranges::adjacent_find(resolvent, {}, &Lit::var) != resolvent.end()) return std::nullopt;
  return intern(resolvent, {{}, 2, first, second, pivot});
}

StepId ResolutionDag::intern(Literals sorted, Step step) {
  std::uint64_t key = mix(mix(mix(index(step.first)) + index(step.second)) + step.premise_count);
  for (const Lit literal : sorted) key += mix(index(literal));
  const auto fresh = static_cast<std::uint32_t>(steps_.size());
  const std::uint32_t known = known_.insert(key, fresh);
  if (known != fresh) {
    // A collision of hashes only costs the sharing.
    const Step& same_hash = steps_[known];
    if (same_hash.premise_count == step.premise_count && same_hash.first == step.first &&
        same_hash.second == step.second && std::ranges::equal(same_hash.literals, sorted)) {
      return StepId{known};
    }
  }
  charge(sorted.size() + 1);
  limits::require(steps_.size() + 1, limits::core_steps, "steps");
  step.literals = literals_.copy({sorted});
  steps_.push_back(step);
  return StepId{fresh};
}

void ResolutionDag::charge(std::size_t amount) {
  charged_ += amount;
  if (charged_ > size_limit_) {
    throw Undecided("the rewriting passed its size limit of {} literals and steps; it can be exponential",
                    size_limit_);
  }
}

std::vector<StepId> ResolutionDag::ancestors(StepId root) const {
  std::vector<bool> needed(index(root) + 1);
  needed.back() = true;
  std::vector<StepId> result;
  for (std::size_t position = needed.size(); position-- > 0;) {
    if (!needed[position]) continue;
    result.push_back(StepId{position});
    const Step& step = steps_[position];
    if (step.premise_count > 0) needed[index(step.first)] = true;
    if (step.premise_count > 1) needed[index(step.second)] = true;
  }
  std::ranges::reverse(result);
  return result;
}

void ResolutionDag::write(StepId root, StepSink& sink) const {
  std::vector<StepId> order = ancestors(root);
  std::stable_partition(order.begin(), order.end(),
                        [&](StepId step) { return (*this)[step].premise_count == 0; });
  KeyedVector<StepId, StepId> written(size());
  for (const StepId id : order) {
    const Step& step = (*this)[id];
    const std::array premises{written[step.first], written[step.second]};
    written[id] = sink.add(step.literals, std::span(premises).first(step.premise_count));
  }
}

}  // namespace qwitness
