#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "verbatim/verbatim_formula.hpp"

// The changes from which mutation and shrinking are made. None needs to keep the truth value.

namespace qwitness {

/// A set of variables and gates.
using NameSet = VarMap<std::uint8_t>;

NameSet set_of(const VerbatimFormula& formula, std::span<const Var> members);
/// The variables of the prefix that this player owns, in prefix order.
std::vector<Var> variables_of(const VerbatimFormula& formula, Player player);
/// The variables and gates that the clauses, the gates or the output read.
NameSet occurring_names(const VerbatimFormula& formula);

/// Appends the variable to the prefix.
void quantify_innermost(VerbatimFormula& formula, Player player, Var var);
/// Takes the variables out of the prefix. A block that this leaves empty goes, and its neighbours are joined.
void unquantify(VerbatimFormula& formula, const NameSet& variables);
/// Gives the block to the other player, and joins it with its neighbours.
void flip_block(VerbatimFormula& formula, std::size_t block);
void join_blocks(VerbatimFormula& formula);

/// Removes the variables and gates with all their literals. If the output is among them, the last gate that
/// is left takes its place, or else nothing changes.
void erase_names(VerbatimFormula& formula, const NameSet& names);
/// To be called after a gate has lost inputs. An `xor`, `ite` or quantifier becomes the `and` of the others.
void fit_kind_to_inputs(VerbatimFormula::Gate& gate);
/// Makes each gate an innermost existential variable.
void cut_gates(VerbatimFormula& formula, const NameSet& gates);
/// Puts the literal in the place of the variable or gate, which then goes.
void substitute(VerbatimFormula& formula, Var var, Lit literal);

/// Forgets the names that the formula no longer has. Its text stays the same.
void compact(VerbatimFormula& formula);
/// Names the variables and then the gates 1, 2, 3 and so on, in the order of the file.
void renumber(VerbatimFormula& formula);

}  // namespace qwitness
