#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "preprocess/map/map.hpp"
#include "proof/qrat/qrat_proof.hpp"

// A QRAT file does not say in which quantifier block a new variable stands, and its writers disagree. Any
// existential block is sound, since a variable that the formula lacks can be added to its prefix anywhere.
// But the place must be the same for the whole proof: a variable that is defined from a universal one and
// later counts as left of it would refute a true formula.

namespace qwitness {

enum class Placement : std::uint8_t {
  /// As Heule, Seidl and Biere (2017) define it.
  Innermost,
  /// As pgbddq writes proofs and qrat-trim reads them: in the first existential block that is not left of any
  /// variable of its *definition*. The definition is the steps that mention the variable, up to but without
  /// the first that has it in the other sign. Another new variable in such a step counts with the block that
  /// it has at that step, though the rest of its own definition may move it further in.
  BehindDefinition,
};

/// A `Map` records the steps that change a formula. This one has no steps yet, but has the formula's
/// variables and the proof's new ones. Its blocks are those of the prefix, and one more unless the last of
/// those is existential. So its innermost block is always existential.
Map with_new_variables(const Formula& formula, const QratProof& proof, Placement placement);

/// The end of a rejection's message, which says where the first new variable among these literals stands. It
/// is empty if the proof has no new variable.
std::string describe_placement(const Map& map, Placement placement, Literals literals);

/// Calls `attempt` with the new variables innermost. If that ends in a Rejection, or at an extended universal
/// reduction, from which no strategy can be built, it calls it again with them behind their definitions. If
/// both attempts are rejected, the Rejection reports both, and first the one that got further. But if both
/// got to the proof's end, it reports only the innermost one. There is no second attempt if it would place
/// every variable as the first did.
void try_each_placement(const Formula& formula, const QratProof& proof,
                        const std::function<void(Placement)>& attempt);

}  // namespace qwitness
