#pragma once

#include "core/literal.hpp"
#include "engines/qcdcl/learning/resolvent.hpp"
#include "engines/qcdcl/state/state.hpp"

namespace qwitness {

/// The step by which traditional QCDCL learning keeps to Q-resolution (Giunchiglia, Narizzano and Tacchella
/// 2006). In terms of clauses; for cubes, swap the quantifiers.
///
/// Conflict analysis is about to resolve the resolvent with the reason (antecedent) of the pivot. If the two
/// have a universal variable in opposite signs, the result would be a tautology: a *merge*, which
/// Q-resolution forbids. While that is so, this resolves the resolvent's innermost existential literal with
/// its own reason. Once no existential literal is right of the universal variable, reduction removes that.
///
/// These extra resolutions meet no merge themselves: a reason has unassigned literals only right of the one
/// that it propagates, and the resolvent has nothing there. But they do not go in the order of the trail, so
/// a literal can come back again and again. On the family QDPLLExp that takes exponential time (Van Gelder
/// 2012).
///
/// Returns false if the innermost literal has no reason, which only a pure literal can lead to.
bool resolve_until_no_merge(SolverState& state, Resolvent& resolvent, Var pivot);

}  // namespace qwitness
