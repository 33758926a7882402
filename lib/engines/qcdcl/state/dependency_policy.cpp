#include "engines/qcdcl/state/dependency_policy.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/state/trail.hpp"
#include "engines/qcdcl/state/variables.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

DependencyPolicy::DependencyPolicy(const Formula& formula, const Variables& variables,
                                   const SolverOptions& options)
    : variables_(variables),
      learns_(options.dependency_learning),
      is_standard_(!learns_ && options.scheme == Scheme::Trivial &&
                   options.reduction == ReductionPolicy::AllRed) {
  if (options.scheme != Scheme::Trivial) scheme_.emplace(formula, options.scheme);
  if (options.reduction != ReductionPolicy::AllRed) {
    irreducible_.resize(2 * variables.size() + 1, 1);
    for (const Lit literal : options.reducible) irreducible_[stored(literal)] = 0;
  }
  if (learns_) {
    learned_.resize(variables.size());
    learned_bits_.resize(variables.size());
    bit_of_.resize(variables.size(), no_bit);
  }
}

void DependencyPolicy::allow_reduction(Lit of_winner) {
  assert(is_irreducible(of_winner));
  irreducible_[of_winner] = 0;
  allowed_.push_back(of_winner);
}

void DependencyPolicy::withdraw_reductions() {
  for (const Lit literal : allowed_) irreducible_[literal] = 1;
  allowed_.clear();
}

bool DependencyPolicy::depends(Var inner, Var outer) {
  if (variables_.depth(outer) >= variables_.depth(inner)) return false;
  if (!has_scheme(variables_.pivot_type(inner))) return true;
  if (!learns_) return scheme_->depends(inner, outer);
  // Under dependency learning, the prefix order holds for a variable until it has been in a dependency
  // conflict.
  const auto known = rrs_dependencies_.find(inner);
  if (known == rrs_dependencies_.end()) return true;
  // The pure scheme takes a search for each universal, so it is asked only about what rrs leaves.
  return std::ranges::binary_search(known->second, outer) &&
         (scheme_->scheme() == Scheme::Rrs || scheme_->depends(inner, outer));
}

std::optional<Var> DependencyPolicy::awaited_by(Var var, const Trail& trail) {
  if (learns_) {
    const auto found =
        std::ranges::find_if(learned_[var], [&](Var outer) { return !trail.is_assigned(outer); });
    return found == learned_[var].end() ? std::nullopt : std::optional(*found);
  }
  for (std::uint32_t position = index(var); position-- > 0;) {
    const Var outer{position};
    if (variables_.owner(outer) != variables_.owner(var) && !trail.is_assigned(outer) && depends(var, outer))
      return outer;
  }
  return std::nullopt;
}

bool DependencyPolicy::learn_unless_independent(Var outer, Var pivot) {
  if (has_scheme(variables_.pivot_type(pivot)) && !rrs_dependencies_.contains(pivot)) {
    rrs_dependencies_[pivot] = scheme_->rrs_dependencies_of(pivot);
  }
  if (!depends(pivot, outer)) return false;
  learn(outer, pivot);
  return true;
}

void DependencyPolicy::BitPositions::insert(std::uint32_t bit, std::size_t members) {
  constexpr std::size_t words_per_member = 8;
  beyond.insert(std::ranges::upper_bound(beyond, bit), bit);
  if (bit / 64 < words_per_member * members) words.resize(std::max<std::size_t>(words.size(), bit / 64 + 1));
  const auto covered = std::ranges::lower_bound(beyond, 64 * words.size());
  for (const std::uint32_t one : std::span(beyond.begin(), covered))
    words[one / 64] |= std::uint64_t{1} << (one % 64);
  beyond.erase(beyond.begin(), covered);
}

void DependencyPolicy::learn(Var outer, Var inner) {
  if (has_learned(outer, inner)) return;
  if (bit_of_[outer] == no_bit) bit_of_[outer] = bits_used_++;
  learned_[inner].push_back(outer);
  BitPositions& bits = learned_bits_[inner];
  const std::size_t words_before = bits.words.size();
  bits.insert(bit_of_[outer], learned_[inner].size());
  learned_words_ += 1 + bits.words.size() - words_before;
  learned_in_prefix_ += variables_.is_decidable(outer) && variables_.is_decidable(inner) ? 1 : 0;
}

}  // namespace qwitness
