#pragma once

#include <optional>
#include <stdexcept>

#include "core/formula.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// The finding that a player wins a formula. Only `Maker` can make one, and a tool can print VERIFIED only
/// from one. So a stage that fails to do its work, or is never called, cannot end in a verdict.
template <class Maker>
class VerdictBy {
 public:
  /// The caller names the formula that it means, since a verdict on another one says nothing of it. A verdict
  /// on a relation (see `as_relation`) says only that the functions are right wherever a solution exists.
  /// That is no truth value, so it gives nothing.
  std::optional<Player> answer_to(const Formula& formula) const {
    if (&formula != formula_) throw std::logic_error("the verdict is about another formula");
    return formula.is_relation ? std::nullopt : std::optional(winner_);
  }
  Player winner_of(const Formula& formula) const { return answer_to(formula).value(); }

 private:
  friend Maker;
  VerdictBy(const Formula& formula, Player winner) : formula_(&formula), winner_(winner) {}

  const Formula* formula_;
  Player winner_;
};

/// A circuit is a legal strategy and wins, says lib/validate.
using CircuitVerdict = VerdictBy<class Judge>;
/// A proof follows sound rules to the empty constraint, says lib/proof/check.
using ProofVerdict = VerdictBy<class ProofJudge>;

}  // namespace qwitness
