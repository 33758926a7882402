#pragma once

#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/state/state.hpp"

namespace qwitness {

/// Shortens an asserting resolvent (after Sörensson and Biere 2009).
///
/// An opponent's literal is *removable* if each other such literal of its reason is in the resolvent, is
/// fixed, or is removable itself. Resolving with all those reasons, latest first, takes the literal out and
/// leaves no new one. The steps are really made, so that the proof has them.
///
/// Invariant: the resolvent only loses literals, so it stays asserting. For that, a reason may bring only
/// literals of the winner that the resolvent has already, or that are reduced again.
class Minimiser {
 public:
  explicit Minimiser(SolverState& state) : state_(state), marks_(state.variables.size()) {}

  void minimise(Resolvent& resolvent, Lit asserting);

 private:
  enum class Mark : std::uint8_t { Unknown, Removable, Needed };

  bool is_removable(Var var, const Resolvent& resolvent, unsigned distance);
  bool is_harmless(Lit of_winner, Var pivot, const Resolvent& resolvent) const;

  SolverState& state_;
  VarMap<Mark> marks_;
  std::vector<Var> marked_;
  std::vector<Var> removable_;
};

}  // namespace qwitness
