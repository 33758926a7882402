#pragma once

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// Conjunctions of literals, here always of the outermost block.
using Cubes = FlatLists<Lit>;

/// The *mover* owns the outermost block, and so makes the first move.
inline Player mover_of(const Formula& formula) {
  return formula.prefix.blocks().empty() ? Player::Exists : formula.prefix.blocks().front().player;
}

inline VarRange outermost_block(const Formula& formula) {
  return formula.prefix.blocks().empty() ? VarRange{} : formula.prefix.blocks().front().variables;
}

/// The formula *without* some cubes c_1 ... c_n is the one in which the mover also loses by any first move
/// that satisfies one of them. So the opponent wins it exactly if each winning first move satisfies a cube.
/// With the matrix F, its matrix is
///
///     F & !c_1 & ... & !c_n      for an existential mover,
///     F |  c_1 | ... |  c_n      for a universal mover.
///
/// All variables, gates and clauses of the formula keep their positions, and these follow:
///
///     an existential mover, CNF   the blocking clause !c_i for each cube
///     a universal mover, CNF      innermost existential variables s, t_1 ... t_n; s is added to each clause,
///                                 and then come (-s, t_1 ... t_n), and (-t_i, l) for each literal l of c_i
///     a circuit                   the gates t_i = c_i, and w = "the mover wins F" & !t_1 & ... & !t_n; the
///                                 output is w for an existential mover, and -w for a universal one
///
/// No cube may have a variable twice.
Formula without_cubes(const Formula& formula, const Cubes& cubes);

}  // namespace qwitness
