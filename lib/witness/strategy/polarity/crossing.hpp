#pragma once

#include <optional>

#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/dependency/reach.hpp"
#include "witness/strategy/polarity/exclusions.hpp"

namespace qwitness {

/// Two literals that a restricted clause must never contain together: an *exclusion* (see `Crossing`).
struct LiteralPair {
  /// If just one of the two is the winner's, it is the first.
  Lit first;
  Lit second;
  /// The literal w of the winner whose resolution paths justify the exclusion.
  Lit path_start;
};

/// An exclusion in one parent of a resolution, between a literal and that parent's pivot literal.
struct PairAtPivot {
  Parent parent;
  LiteralPair pair;
};

/// One case of the induction in `Exclusions`, which shows that a restricted clause never contains certain
/// pairs of literals. Let w be a literal of the *winner*, here the universal player. Let l and m be
/// existential literals right of w, and write w ~> l if a resolution path leads from w to l. The pairs are:
///
///     1. w and -w    always
///     2. w and l     if not w ~> l
///     3. w and l     if -w ~> -l, and w is *postponed*: the proof itself has reduced it by the scheme
///     4. m and l     if w ~> -m, but not w ~> l
///
/// A pair *crosses* at a resolution if one parent A gives its first literal, and the other parent B the
/// second. Let the pivot be right of w, with p in A and -p in B. This class names a parent in which the pivot
/// literal forms one of these pairs with the literal that the parent gives. So that parent does not contain
/// both. The first line that applies gives the answer. For a pair of kind 1, with w in A:
///
///     not w ~> p       w and p in A, of kind 2
///     not -w ~> -p     -w and -p in B, of kind 2
///     otherwise        p depends on w, so the proof cannot have merged w here, and w or -w is postponed.
///                      That literal and the pivot literal of its parent, of kind 3
///
/// For the other kinds, with l in B:
///
///     not w ~> p       the pair's first literal and p in A, of kind 2 or 4
///     not w ~> l       -p and l in B, of kind 4. Only pairs of kind 3 get past this line
///     -w ~> -p         w and p in A, of kind 3
///     otherwise        l and -p in B, of kind 4 with -w in the place of w
class Crossing {
 public:
  explicit Crossing(const CheckedProof& proof) : proof_(proof) {}

  /// `with_first` is the parent A, which gives `pair.first`.
  PairAtPivot refute(const Resolution& resolution, const LiteralPair& pair, Parent with_first);

 private:
  PairAtPivot refute_clash(const Resolution& resolution, Lit literal, Parent with_first);
  bool reaches(Lit start, Lit end);
  bool states(InferenceIndex inference, Lit literal) const;

  const CheckedProof& proof_;
  /// Built at the first question. A proof without a scheme never asks one.
  std::optional<Reach> reach_;
};

}  // namespace qwitness
