#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"

namespace qwitness {

// This folder has every way to find gates in a CNF:
//
//     gate_patterns.hpp    by syntax: the AND, XOR, ITE and one-sided gates of one variable
//     gate_detection.hpp   by syntax: an acyclic circuit of those gates for a whole formula
//     this file            by SAT: definitions of any shape, for a whole formula
//
// The test by SAT succeeds on every pattern too, so it does not run the patterns first. It serves the engines
// that prove by RUP lemmas over an AIG, and can therefore use any function. QCDCL and the preprocessor must
// justify a definition in a few steps of a fixed form, and so keep to the patterns.

/// A Skolem function for an existential variable, read off some of its clauses. Let h be `head`, a literal of
/// the variable. The *rest* of a clause is the disjunction of its other literals. The *allowing* clauses
/// (-h, A1) ... (-h, Am) allow h to be true only where all their rests are, and the function is
///
///     h = A1 & ... & Am.
///
/// The existential player loses nothing by following it, for one of two reasons:
///
///   - The variable is *defined*. There are *forcing* clauses (h, F1) ... (h, Fn) such that
///     A1 & ... & Am & F1 & ... & Fn is unsatisfiable: wherever h is allowed, one of them forces it.
///   - The definition is *one-sided*, as in a Plaisted-Greenbaum encoding. The allowing clauses are all
///     clauses with -h, so to make h true wherever they allow it falsifies no clause.
struct ClauseDefinition {
  Lit head;
  /// Both lists hold positions in the matrix.
  std::vector<std::uint32_t> allowing;
  std::vector<std::uint32_t> forcing;
  bool is_one_sided = false;
};

struct FoundDefinitions {
  /// In topological order. No input of a definition is right of its head.
  std::vector<ClauseDefinition> definitions;
  /// The work of the search, at about one tick for each memory access.
  std::uint64_t ticks = 0;
};

/// Semantic gate extraction: a variable is defined if the rests of its clauses are unsatisfiable together,
/// whatever their pattern. That is the local form of the definability test of Slivovsky (2020), and the test
/// of CADET (Rabe and Seshia 2016). The work is linear in the matrix.
///
/// The `frozen` variables, which must be of the outermost block, get no definition.
FoundDefinitions find_definitions(const Formula& formula, std::span<const Var> frozen = {});

/// The gates of a circuit formula, each as a definition by its Tseitin clauses.
std::vector<ClauseDefinition> definitions_of_gates(const Formula& circuit);

/// `definitions_of_gates` for a circuit, and `find_definitions` for a CNF, whose work is added to `ticks`.
std::vector<ClauseDefinition> definitions_of(const Formula& formula, std::uint64_t& ticks,
                                             std::span<const Var> frozen = {});

/// The rests of `allowing`, and then those of `forcing`.
Clauses rests_of(const ClauseDefinition& definition, const Clauses& matrix);

}  // namespace qwitness
