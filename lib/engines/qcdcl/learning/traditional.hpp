#pragma once

#include "core/literal.hpp"
#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/state/state.hpp"

namespace qwitness {

/// The traditional way to keep to Q-resolution (Giunchiglia, Narizzano and Tacchella 2006). While the reason
/// of the pivot would merge a variable of the resolvent, it resolves the opponent's innermost literal away.
/// Once none is right of that variable, reduction removes it.
///
/// Such a detour meets no clash itself: a reason has unassigned literals only right of the one that it
/// propagates, and the resolvent has nothing there. But it does not follow the trail, so a literal can come
/// back again and again. On the family QDPLLExp that takes exponential time (Van Gelder 2012).
///
/// Returns false if the innermost literal has no reason, which only a pure literal can lead to.
bool resolve_until_no_merge(SolverState& state, Resolvent& resolvent, Var pivot);

}  // namespace qwitness
