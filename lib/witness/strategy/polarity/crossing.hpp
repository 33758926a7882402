#pragma once

#include <optional>

#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dependency/reach.hpp"
#include "witness/strategy/polarity/exclusions.hpp"

namespace qwitness {

/// The literals of an exclusion (see `Exclusions`).
struct LiteralPair {
  /// If just one of the two is the winner's, it is the first.
  Lit first;
  Lit second;
  /// The literal w whose paths keep them apart.
  Lit path_start;
};

/// An exclusion in a parent, between a literal and that parent's pivot literal.
struct PairAtPivot {
  Parent parent;
  LiteralPair pair;
};

/// The case analysis for a pair that crosses at a pivot right of its round: it names the parent in which the
/// resolution paths forbid the pivot literal.
class Crossing {
 public:
  explicit Crossing(const CheckedProof& proof) : proof_(proof) {}

  /// `with_first` is the parent that `pair.first` comes from. The other one gives `pair.second`.
  PairAtPivot refute(const Resolution& resolution, const LiteralPair& pair, Parent with_first);

 private:
  PairAtPivot refute_clash(const Resolution& resolution, Lit literal, Parent with_first);
  bool reaches(Lit start, Lit end);
  bool states(InferenceIndex inference, Lit literal) const;

  const CheckedProof& proof_;
  /// A proof without a scheme never asks for it.
  std::optional<Reach> reach_;
};

}  // namespace qwitness
