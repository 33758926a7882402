#pragma once

#include <vector>

#include "core/literal.hpp"
#include "families/random/random.hpp"
#include "verbatim/verbatim_formula.hpp"

// Each model draws its sizes and its other parameters anew for each formula, since a bug that one setting
// never meets may be common in another. Most formulas are tiny, so that many can be tried. Some have dozens
// of variables, which it takes to make a solver learn, restart and backjump far.

namespace qwitness {

/// A random CNF after Chen and Interian (2005): each clause has a fixed number of existential and of
/// universal literals. The number of clauses is near the threshold, at which half of the formulas are true.
VerbatimFormula random_blocks(Random& random);
/// A prenex circuit of `and`, `or`, `xor` and `ite` gates, and of equivalences made of those.
VerbatimFormula random_circuit(Random& random);
/// A small member of a crafted family.
VerbatimFormula random_crafted(Random& random);

/// The Tseitin encoding of a prenex circuit in topological order, or that of Plaisted and Greenbaum. The
/// variables of the gates are innermost, or right behind their inputs.
VerbatimFormula encoded_as_cnf(VerbatimFormula circuit, Random& random);
/// The `and` of an `or` gate for each clause.
VerbatimFormula encoded_as_circuit(VerbatimFormula cnf);

/// Literals of so many different variables, or of all if there are fewer.
std::vector<Lit> random_literals(std::vector<Var> variables, int count, Random& random);

}  // namespace qwitness
