#pragma once

#include <bitset>
#include <cstddef>
#include <optional>
#include <span>

#include "witness/optimise/network/subcircuit.hpp"
#include "witness/optimise/network/work_budget.hpp"

namespace qwitness {

/// The values of a function in 256 rows: all assignments to eight variables.
inline constexpr std::size_t truth_table_variables = 8;
using TruthTable = std::bitset<std::size_t{1} << truth_table_variables>;

/// Looks for a circuit of at most `most_gates` gates that computes the target from the *divisors*, which are
/// its inputs.
///
/// This is resynthesis by unate decomposition (Lee and De Micheli 2023). A divisor, or the AND of two, is
/// *unate* if it implies the target or its negation. The target is then that OR a remainder, for which the
/// rows that it covers are don't cares. The search is greedy, so it may miss a circuit.
std::optional<Subcircuit> decompose(const TruthTable& target, std::span<const TruthTable> divisors,
                                    std::size_t most_gates, WorkBudget& budget);

}  // namespace qwitness
