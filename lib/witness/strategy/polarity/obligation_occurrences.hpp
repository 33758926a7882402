#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/strategy/polarity/crossing.hpp"
#include "witness/strategy/polarity/exclusions.hpp"
#include "witness/strategy/polarity/obligations.hpp"

namespace qwitness {

/// Occurrence lists for the open proof obligations of one chain of resolutions. They tell which obligations a
/// resolution has to prove, at a cost that follows those alone, however many others pass it by.
///
/// The setting is Peitl 2019, 3.4. In the *round* of a quantifier block, the proof is restricted by the moves
/// before that block. A resolution has two *parents*, the *running clause* of its chain and a *premise*, and
/// restriction may drop one of them. The gate contains(l) says that a restricted clause still has the literal
/// l. An *obligation* is the claim that a clause does not contain both literals of a pair in some round,
/// unless it contains an optional third literal, the *escape*. `find_exclusions` carries obligations from the
/// empty clause back towards the axioms.
///
/// An obligation passes from a resolvent to its running clause as it is, as long as the resolution leaves the
/// gates of its literals unchanged. Otherwise it is *discharged* there, which means that it gets a lemma. The
/// gate of a literal changes in two cases:
///
///   - The premise has the literal, so the gate becomes a disjunction over both parents.
///   - The literal *needs a kept parent*: the gate must be false if the parent that gives the literal is
///     dropped. Both literals of a pair need that if the pair *crosses*, so that each parent gives one of
///     them, since the argument against a crossing starts from both parents being kept.
///
/// For example, let the running clause (a, c, d, p) resolve with the premise (b, -p), under obligations on
/// {a, b}, {a, c} and {c, d} in one round. The first is discharged since the premise has b. It crosses, so a
/// needs a kept parent, and that discharges the second. The third passes.
class ObligationOccurrences {
 public:
  ObligationOccurrences(std::size_t variables, Obligations& obligations)
      : obligations_(obligations), lists_(2 * variables) {}

  /// Discharges the obligations that one resolution of the inference has to prove, and returns them. They and
  /// their literals are added to the unclosed lists of `result`. The resolutions must come last first.
  /// `crosses` tells whether one parent has the first literal of a pair, and the other the second.
  std::span<const ObligationId> discharge(InferenceIndex inference, Literals premise,
                                          const std::function<bool(const LiteralPair&)>& crosses,
                                          Exclusions& result);
  /// Empties the lists. It must be called once the walk has passed all resolutions of the inference.
  void clear(InferenceIndex inference);

 private:
  /// The obligations of one round that mention one literal, and so share its gate.
  struct List {
    static constexpr std::uint32_t unlisted = UINT32_MAX;

    std::uint32_t round;
    /// Those that were discharged through another of their literals stay here, and are skipped.
    std::vector<ObligationId> obligations = {};
    /// Holds only during one call of `discharge`, as does `position`.
    bool needs_kept_parent = false;
    /// Where the literal stands in the resolution's list of `Exclusions::mentioned`.
    std::uint32_t position = unlisted;
  };

  /// Marks the literal, in the round of that obligation. This changes its gate, so its list is discharged.
  void require_kept_parent(Lit literal, ObligationId id);
  void discharge_all(List& list);
  /// Appends the discharged obligations to `result.at_resolution`, and their literals to `result.mentioned`.
  void write_discharged(Exclusions& result);
  /// The literal's list for the round of that obligation, which is made if there is none.
  List& list_of(Lit literal, ObligationId id);

  Obligations& obligations_;
  /// For each literal, a list for each round in which an obligation mentions it.
  LitMap<std::vector<List>> lists_;
  /// How many of the inference's obligations are in the lists. Each resolution may add more, as reasons.
  std::size_t entered_ = 0;
  /// The obligations that the current resolution has discharged, by rising `Obligation::rank`.
  std::vector<ObligationId> discharged_;
};

}  // namespace qwitness
