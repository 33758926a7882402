#include "proof/check/recorder.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/hash_index.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/system.hpp"

namespace qwitness {

Recorder::Recorder(const Game& game, Keeps keeps) : enabled_(keeps == Keeps::Inferences), proof_(game) {
  if (enabled_) return;
  for (const Var var : game.formula().prefix.variables()) proof_.merges_.push_back({var, {}, {}, {}});
}

void Recorder::start(Inference::Start start, std::size_t source) {
  open_.start_ = start;
  open_.source_ = static_cast<std::uint32_t>(source);
}

Lit Recorder::merge(const Merge& merge) {
  // Merge i is named by the i-th variable after those of the game.
  const std::size_t first = proof_.game_.size();
  if (!enabled_) return Lit(var_at(first + index(merge.var)));
  std::vector<Merge>& merges = proof_.merges_;
  const auto fresh = static_cast<std::uint32_t>(merges.size());
  std::uint32_t position = known_merges_.insert(
      mix(pair_key(index(merge.in_running), index(merge.in_premise))) + index(merge.pivot), fresh);
  // A collision of keys only costs the sharing.
  if (position == fresh || merges[position].pivot != merge.pivot ||
      merges[position].in_running != merge.in_running || merges[position].in_premise != merge.in_premise) {
    limits::require(fresh, limits::count, "merges");
    merges.push_back(merge);
    position = fresh;
  }
  return merged_.emplace_back(var_at(first + position));
}

void Recorder::resolve(InferenceIndex premise, Lit pivot) {
  if (!enabled_) return;
  resolutions_.push_back({premise, pivot, static_cast<std::uint32_t>(merged_.size() - merged_before_)});
  merged_before_ = merged_.size();
}

InferenceIndex Recorder::conclude(Literals conclusion, Literals removed) {
  const bool is_copy = !starts_from_axiom() && resolutions_.empty() && removed.empty();
  if (enabled_ && !is_copy) {
    const std::span<Lit> literals = proof_.literals_.copy({conclusion, removed, merged_});
    open_.literals_ = literals.data();
    open_.size_ = static_cast<std::uint32_t>(conclusion.size() + removed.size());
    open_.conclusion_size_ = static_cast<std::uint32_t>(conclusion.size());
    open_.condition_size_ =
        removed.empty() ? open_.conclusion_size_ : split_off_condition(literals.first(conclusion.size()));
    limits::require(resolutions_.size(), limits::core_steps, "resolutions in one inference");
    open_.resolutions_ = proof_.resolutions_.copy({resolutions_}).data();
    open_.resolution_count_ = static_cast<std::uint32_t>(resolutions_.size());
    limits::require(proof_.inferences_.size() + 1, limits::core_steps, "inferences");
    proof_.inferences_.push_back(open_);
    open_.source_ = static_cast<std::uint32_t>(proof_.inferences_.size() - 1);
    resolutions_.clear();
    merged_.clear();
    merged_before_ = 0;
  }
  open_.start_ = Inference::Start::Premise;
  return open_.first_premise();
}

std::uint32_t Recorder::split_off_condition(std::span<Lit> conclusion) const {
  const Game& game = proof_.game_;
  std::uint32_t last_opponent = 0;
  std::uint32_t last = 0;
  for (const Lit literal : conclusion) {
    const Var var = variable_of(literal);
    last = std::max(last, game.depth(var));
    last_opponent = std::max(last_opponent, game.is_winners(var) ? 0 : game.depth(var));
  }
  if (last == last_opponent) return static_cast<std::uint32_t>(conclusion.size());
  const auto blocked = [&](Lit literal) { return game.depth(variable_of(literal)) <= last_opponent; };
  return static_cast<std::uint32_t>(std::partition(conclusion.begin(), conclusion.end(), blocked) -
                                    conclusion.begin());
}

CheckedProof Recorder::finish(const RulesUsed& rules) && {
  proof_.rules_ = rules;
  return std::move(proof_);
}

}  // namespace qwitness
