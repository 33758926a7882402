#pragma once

#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/state/state.hpp"

namespace qwitness {

/// Recursive minimisation of a learned constraint (after Sörensson and Biere 2009), extended to the prefix.
/// The *opponent's* literals are the existential ones of a clause and the universal ones of a cube, and the
/// *winner's* are the others.
///
/// An opponent's literal is *removable* if each other such literal of its reason (antecedent) is in the
/// resolvent, is false by a unit constraint, or is removable itself. Resolving with all those reasons, latest
/// first, takes the literal out and leaves no new one. The resolutions are really made, so that the proof has
/// them.
///
/// Invariant: the resolvent only loses literals, so it stays asserting. For that, a reason may bring only
/// *harmless* literals of the winner: those that the resolvent has already, unmerged, or that are reduced
/// again.
class Minimiser {
 public:
  explicit Minimiser(SolverState& state) : state_(state), marks_(state.variables.size()) {}

  void minimise(Resolvent& resolvent, Lit asserting);

 private:
  enum class Mark : std::uint8_t { Unknown, Removable, Needed };

  /// `distance` counts the reasons on the way here from a literal of the resolvent.
  bool is_removable(Var var, const Resolvent& resolvent, unsigned distance);
  bool is_harmless(Lit of_winner, Var pivot, const Resolvent& resolvent) const;

  SolverState& state_;
  /// What `is_removable` has found so far, and for which variables.
  VarMap<Mark> marks_;
  std::vector<Var> marked_;
  std::vector<Var> removable_;
};

}  // namespace qwitness
