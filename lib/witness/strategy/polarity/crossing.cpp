#include "witness/strategy/polarity/crossing.hpp"

#include <algorithm>
#include <cassert>

#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dag/game.hpp"
#include "proof/dependency/scheme.hpp"
#include "witness/strategy/polarity/exclusions.hpp"

namespace qwitness {
namespace {

Lit pivot_in(Parent parent, const Resolution& resolution) {
  return resolution.pivot ^ (parent == Parent::Premise);
}

/// The exclusion of a literal of the winner and the parent's pivot literal, by the paths from that literal.
PairAtPivot beside_pivot(Parent parent, Lit literal, const Resolution& resolution) {
  return {parent, {literal, pivot_in(parent, resolution), literal}};
}

}  // namespace

PairAtPivot Crossing::refute(const Resolution& resolution, const LiteralPair& pair, Parent with_first) {
  const Game& game = proof_.game();
  const auto [first, second, path_start] = pair;
  if (game.is_winners(second.var())) return refute_clash(resolution, first, with_first);
  const Lit pivot = pivot_in(with_first, resolution);
  // A path that reaches the pivot literal goes on into the other parent. If it does not reach `second`, that
  // parent cannot contain both its pivot literal and `second`.
  const PairAtPivot path_goes_on{other(with_first), {~pivot, second, path_start}};
  const PairAtPivot path_ends{with_first, {first, pivot, path_start}};
  if (!reaches(path_start, pivot)) return path_ends;
  if (!game.is_winners(first.var()) || !reaches(path_start, second)) return path_goes_on;
  // The pair is of kind 3: w is postponed, and a path from -w enters the other parent at `second`.
  assert(reaches(~path_start, ~second));
  return reaches(~path_start, ~pivot) ? path_ends
                                      : PairAtPivot{other(with_first), {second, ~pivot, ~path_start}};
}

/// Kind 1: the parent `with_first` gives a literal of the winner, and the other parent its negation.
PairAtPivot Crossing::refute_clash(const Resolution& resolution, Lit literal, Parent with_first) {
  const Lit pivot = pivot_in(with_first, resolution);
  if (!reaches(literal, pivot)) return beside_pivot(with_first, literal, resolution);
  if (!reaches(~literal, ~pivot)) return beside_pivot(other(with_first), ~literal, resolution);
  // The pivot depends on the variable, so the checked proof cannot have merged it here. One of its two
  // literals is therefore postponed.
  const Lit in_premise = literal ^ (with_first == Parent::Running);
  return states(resolution.premise, in_premise) ? beside_pivot(Parent::Running, ~in_premise, resolution)
                                                : beside_pivot(Parent::Premise, in_premise, resolution);
}

bool Crossing::reaches(Lit start, Lit end) {
  assert(proof_.rules().scheme != Scheme::Trivial && !proof_.game().proves_truth());
  if (!reach_) reach_.emplace(proof_.game().formula(), proof_.rules().scheme);
  return reach_->reaches(start, end);
}

/// Whether the checked proof has the literal in that conclusion, alone or merged, so that it is not
/// postponed.
bool Crossing::states(InferenceIndex inference, Lit literal) const {
  return std::ranges::any_of(proof_.inferences()[inference].conclusion(), [&](Lit stated) {
    return stated == literal || (proof_.is_merged(stated) && proof_.variable_of(stated) == literal.var());
  });
}

}  // namespace qwitness
